// Lists what the generated docs show without a word about it, from rustdoc's JSON. The lint `missing_docs`
// cannot: it also asks for text on machinery that is hidden where it is exported.

import { readFileSync } from "node:fs";

type Ids = (number | null)[];

interface Item {
  name: string | null;
  docs: string | null;
  span: { filename: string; begin: [number, number] } | null;
  inner: {
    module?: { items: Ids };
    use?: { id: number | null; is_glob: boolean };
    struct?: { kind: { plain?: { fields: Ids } }; impls: Ids };
    enum?: { variants: Ids; impls: Ids };
    variant?: { kind: { struct?: { fields: Ids } } };
    trait?: { items: Ids };
    impl?: { trait: object | null; items: Ids };
  };
}

const { root, index }: { root: number; index: Record<number, Item | undefined> } = JSON.parse(
  readFileSync(process.argv[2], "utf8"),
);

function children({ inner }: Item): Ids {
  if (inner.use?.is_glob) return index[inner.use.id ?? -1]?.inner.module?.items ?? [];
  if (inner.use) return [inner.use.id];
  if (inner.struct) return [...(inner.struct.kind.plain?.fields ?? []), ...inner.struct.impls];
  if (inner.enum) return [...inner.enum.variants, ...inner.enum.impls];
  if (inner.impl) return inner.impl.trait ? [] : inner.impl.items;
  return inner.variant?.kind.struct?.fields ?? (inner.module ?? inner.trait)?.items ?? [];
}

// A set's loop also visits what is added on the way.
const shown = new Set([index[root]!]);
for (const item of shown) {
  for (const child of children(item).flatMap((id) => index[id ?? -1] ?? [])) shown.add(child);
}

const named = [...shown].filter(({ name }) => name);
const bare = named.filter(({ docs }) => !docs);
for (const { name, span } of bare)
  console.error(`${span?.filename}:${span?.begin[0]}: ${name} is not documented`);
console.log(
  `${named.length - bare.length} of the ${named.length} items in the generated docs are documented`,
);
// The crate alone would mean that the format has changed, and nothing was checked.
if (bare.length > 0 || named.length === 1) process.exit(1);
