//! One dataset saved in every way that the reader should take.

use std::io::{Cursor, Write};

use serde_json::json;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::series::import::Time;
use crate::series::{Dataset, Quarter};

type Rows = Vec<Vec<String>>;

#[derive(Clone, Copy, Debug)]
pub enum Layout {
    Down,
    Across,
    Long,
}

pub const LAYOUTS: [Layout; 3] = [Layout::Down, Layout::Across, Layout::Long];
/// Y is the year, N the quarter, A and Z its first and last month, and D its last day.
pub const PERIODS: [&str; 11] =
    ["YQN", "Y-QN", "QN Y", "YKN", "YTN", "Y N/4", "YMZ", "Y-A", "Y-Z-D", "D.Z.Y", "A/01/Y"];
/// A decimal mark and a thousands mark.
pub const MARKS: [(&str, &str); 6] =
    [(".", ""), (",", ""), (".", ","), (",", "."), (",", "\u{a0}"), (".", "'")];
pub const MISSING: [&str; 6] = ["", ".", "..", ":", "n/a", "-"];
pub const SEPARATORS: [&str; 4] = [",", ";", "\t", "|"];
pub const ENCODINGS: [&str; 6] = ["utf-8", "bom", "utf-16le", "utf-16be", "windows-1252", "euc-kr"];

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub layout: Layout,
    pub period: &'static str,
    pub marks: (&'static str, &'static str),
    pub missing: &'static str,
    pub newest_first: bool,
    /// With a title, footnotes, a label column and status flags.
    pub dressed: bool,
}

pub const PLAIN: Style = Style {
    layout: Layout::Down,
    period: "YQN",
    marks: MARKS[0],
    missing: "",
    newest_first: false,
    dressed: false,
};

fn quarters(data: &Dataset) -> Vec<Quarter> {
    let series = || data.quarterly.values();
    let (first, last) = (series().map(|one| one.first()).min(), series().map(|one| one.last()).max());
    first.unwrap().through(last.unwrap()).collect()
}

impl Style {
    fn period(self, quarter: Quarter) -> String {
        let season = quarter.season();
        let letter = |c| match c {
            'Y' => quarter.year().to_string(),
            'N' => (season + 1).to_string(),
            'A' => format!("{:02}", 3 * season + 1),
            'Z' => format!("{:02}", 3 * season + 3),
            'D' => [31, 30, 30, 31][season].to_string(),
            _ => c.to_string(),
        };
        self.period.chars().map(letter).collect()
    }

    fn number(self, value: Option<f64>, quarter: Quarter) -> String {
        let Some(value) = value else { return self.missing.to_owned() };
        let text = value.abs().to_string();
        let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
        let groups: Vec<_> =
            whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
        let (sign, mark) =
            (if value < 0.0 { "-" } else { "" }, if fraction.is_empty() { "" } else { self.marks.0 });
        let flag = if self.dressed && quarter.season() == 3 { " p" } else { "" };
        format!("{sign}{}{mark}{fraction}{flag}", groups.join(self.marks.1))
    }

    pub fn rows(self, data: &Dataset) -> Rows {
        let mut quarters = quarters(data);
        if self.newest_first {
            quarters.reverse();
        }
        let line = |head: &str, cell: &dyn Fn(Quarter) -> String| {
            [head.to_owned()].into_iter().chain(quarters.iter().map(|&at| cell(at))).collect::<Vec<_>>()
        };
        let mut across = vec![line("kvartal", &|at| self.period(at))];
        across.extend(data.quarterly.iter().map(|(key, one)| line(key, &|at| self.number(one.get(at), at))));
        let mut rows: Rows = match self.layout {
            Layout::Across => across,
            Layout::Down => {
                (0..=quarters.len()).map(|at| across.iter().map(|line| line[at].clone()).collect()).collect()
            }
            Layout::Long => {
                let cells = across[1..].iter().flat_map(|line| (1..line.len()).map(move |at| (line, at)));
                let rows =
                    cells.map(|(line, at)| vec![line[0].clone(), across[0][at].clone(), line[at].clone()]);
                [["serie", "kvartal", "value"].map(String::from).to_vec()].into_iter().chain(rows).collect()
            }
        };
        if self.dressed {
            rows.iter_mut()
                .enumerate()
                .for_each(|(at, row)| row.insert(0, if at == 0 { "region" } else { "Riket" }.into()));
            rows.splice(0..0, [vec!["TITLE, 1996-2026".to_owned()], vec![]]);
            rows.extend([
                vec![],
                vec!["p) Provisional; see note 2".to_owned()],
                vec!["Source:".into(), "SCB".into()],
            ]);
        }
        rows
    }
}

pub fn delimited(rows: &Rows, separator: &str, encoding: &str) -> Vec<u8> {
    let cell = |text: &String| if text.contains(separator) { format!("\"{text}\"") } else { text.clone() };
    let text: String =
        rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(separator) + "\r\n").collect();
    let text = text.replace(
        "TITLE",
        if encoding == "euc-kr" { "가계 부채와 주택 가격" } else { "Hushållens lån och räntor" },
    );
    match encoding {
        "bom" => format!("\u{feff}{text}").into_bytes(),
        "utf-16le" => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf-16be" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "euc-kr" => encoding_rs::EUC_KR.encode(&text.replace('\u{a0}', " ")).0.into_owned(),
        _ => encoding_rs::Encoding::for_label(encoding.as_bytes()).unwrap().encode(&text).0.into_owned(),
    }
}

pub fn zipped(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(vec![]));
    for (name, content) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzipped(content: &[u8]) -> Vec<u8> {
    let body = miniz_oxide::deflate::compress_to_vec(content, 1);
    [b"\x1f\x8b\x08\x08\0\0\0\0\0\0name\0", &body[..], &[0; 4], &(content.len() as u32).to_le_bytes()]
        .concat()
}

/// The least that makes a workbook, with style 1 as a date.
pub fn workbook_parts(rows: &str) -> [(&'static str, String); 6] {
    let link = |kind: &str, target: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(r#"<Relationships><Relationship Id="r1" Type="{kind}" Target="{target}"/></Relationships>"#)
    };
    [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/1.xml")),
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="Data" r:id="r1"/></sheets></workbook>"#.into()),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#.into(),
        ),
        ("xl/sharedStrings.xml", r#"<sst uniqueCount="1"><si><t>kvartal</t></si></sst>"#.into()),
        (
            "xl/worksheets/1.xml",
            format!(r#"<worksheet><dimension ref="A1:B2"/><sheetData>{rows}</sheetData></worksheet>"#),
        ),
    ]
}

pub fn workbook_of(rows: &str) -> Vec<u8> {
    zipped(&workbook_parts(rows).each_ref().map(|(name, content)| (*name, content.as_str())))
}

/// A workbook of these sheets, each with its name and its rows as CSV.
pub fn workbook_with(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut parts = workbook_parts("").map(|(name, content)| (name.to_owned(), content)).to_vec();
    let (_, empty) = parts.pop().unwrap();
    let (link, mut links, mut list) = (
        parts[1].1.replace("<Relationships>", "").replace("</Relationships>", ""),
        String::new(),
        String::new(),
    );
    for (at, (name, csv)) in sheets.iter().enumerate() {
        let rows = csv.lines().map(|line| line.split(',').map(String::from).collect()).collect();
        links += &link.replace("r1", &format!("r{at}")).replace("1.xml", &format!("{at}.xml"));
        list += &format!(r#"<sheet name="{name}" r:id="r{at}"/>"#);
        parts.push((
            format!("xl/worksheets/{at}.xml"),
            empty.replace("<sheetData>", &format!("<sheetData>{}", sheet(&rows))),
        ));
    }
    parts[1].1 = format!("<Relationships>{links}</Relationships>");
    parts[2].1 = format!("<workbook><sheets>{list}</sheets></workbook>");
    zipped(&parts.iter().map(|(name, content)| (name.as_str(), content)).collect::<Vec<_>>())
}

/// Numbers and ISO dates become cells of those types.
pub fn sheet(rows: &Rows) -> String {
    let cell = |text: &String| {
        let parts: Vec<i32> = text.split('-').map_while(|part| part.parse().ok()).collect();
        match parts[..] {
            [year, month, day] => {
                let serial =
                    Time::date(year, month, day).unwrap().index - Time::date(1899, 12, 30).unwrap().index;
                format!(r#"<c s="1"><v>{serial}</v></c>"#)
            }
            _ if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
            _ if text == "kvartal" => r#"<c t="s"><v>0</v></c>"#.to_owned(),
            _ => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
        }
    };
    (1..)
        .zip(rows)
        .map(|(at, row)| format!(r#"<row r="{at}">{}</row>"#, row.iter().map(cell).collect::<String>()))
        .collect()
}

pub fn pc_axis(data: &Dataset) -> String {
    let rows = Style { layout: Layout::Across, period: "YKN", missing: "\"..\"", ..PLAIN }.rows(data);
    let (keys, periods) = (data.keys().collect::<Vec<_>>().join("\",\""), rows[0][1..].join("\",\n\""));
    let values: String = rows[1..].iter().map(|row| row[1..].join(" ") + "\n").collect();
    format!(
        "CHARSET=\"ANSI\";\nSTUB=\"s\";\nHEADING=\"t\";\nVALUES(\"s\")=\"{keys}\";\nVALUES(\"t\")=\"{periods}\";\nDATA=\n{values};"
    )
}

pub fn json_stat(data: &Dataset, version: u8) -> String {
    let quarters = quarters(data);
    let values: Vec<_> =
        quarters.iter().flat_map(|&at| data.quarterly.values().map(move |one| one.get(at))).collect();
    let periods: Vec<_> = quarters.iter().map(Quarter::to_string).collect();
    let labels: serde_json::Map<_, _> = data.keys().map(|key| (key.to_owned(), json!("Sverige"))).collect();
    let mut dataset = json!({ "value": values, "dimension": {
        "t": { "category": { "index": periods } },
        "s": { "category": { "index": data.keys().collect::<Vec<_>>(), "label": labels } },
    } });
    let frame = if version == 1 { &mut dataset["dimension"] } else { &mut dataset };
    (frame["id"], frame["size"]) = (json!(["t", "s"]), json!([quarters.len(), data.quarterly.len()]));
    if version == 1 { json!({ "dataset": dataset }) } else { dataset }.to_string()
}

/// The formats that are not delimited text.
pub fn structured(data: &Dataset) -> Vec<Vec<u8>> {
    let workbooks = LAYOUTS.into_iter().flat_map(|layout| {
        [("Y-Z-D", false), ("YKN", true)].map(|(period, dressed)| Style { layout, period, dressed, ..PLAIN })
    });
    let csv = delimited(&PLAIN.rows(data), ",", "utf-8");
    let packed = [zipped(&[("data.csv", str::from_utf8(&csv).unwrap())]), gzipped(&csv)];
    let texts = [pc_axis(data), json_stat(data, 1), json_stat(data, 2)].map(String::into_bytes);
    workbooks.map(|style| workbook_of(&sheet(&style.rows(data)))).chain(packed).chain(texts).collect()
}
