//! Changing a word wherever a report says it.

use super::{Block, Report};

impl Report {
    /// Passes all that people read through `change`. Ids, keys and values stay.
    pub(crate) fn reword(&mut self, change: &dyn Fn(&str) -> String) {
        let mut texts = vec![&mut self.headline];
        texts.extend(self.figures.iter_mut().flat_map(|figure| [&mut figure.label, &mut figure.note]));
        texts.extend(self.notices.iter_mut().map(|notice| &mut notice.text));
        for section in &mut self.sections {
            texts.push(&mut section.title);
            for block in &mut section.blocks {
                match block {
                    Block::Text(text) => texts.push(text),
                    Block::Chart(chart) => {
                        texts.extend([&mut chart.title, &mut chart.caption]);
                        texts.extend(chart.marks.iter_mut().map(|mark| &mut mark.label));
                    }
                    Block::Table(table) => {
                        texts.extend([&mut table.title, &mut table.caption]);
                        texts.extend(table.rows.iter_mut().map(|row| &mut row.label));
                    }
                    Block::PathTable(table) => {
                        texts.extend(table.columns.iter_mut().map(|column| &mut column.label))
                    }
                    Block::Actions(actions) => {
                        texts.extend(actions.iter_mut().map(|action| &mut action.label))
                    }
                    Block::Controls(_) => {}
                }
            }
        }
        texts.into_iter().for_each(|text| *text = change(text));
    }
}
