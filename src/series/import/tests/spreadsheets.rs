//! The workbooks that are not xlsx.

use super::writers::zipped;
use super::{check, import, lines, refused};
use crate::series::import::ImportError;
use crate::series::import::limits::Limit;

pub const XLS: &[u8] = include_bytes!("files/old_workbook.xls");
pub const ODS_ROWS: &str = r#"<t:table-row><t:table-cell t:number-columns-repeated="2"/>
<t:table-cell><o:annotation><x:p>Checked</x:p></o:annotation><x:p>Homes<x:s/>&amp; <x:span>flats</x:span></x:p></t:table-cell></t:table-row>
<t:table-row><t:covered-table-cell/><t:table-cell o:date-value="2015-01-01T00:00:00"><x:p>Jan</x:p></t:table-cell>
<t:table-cell o:value="1234.5"><x:p>1 235</x:p></t:table-cell><t:table-cell t:number-columns-repeated="16000"/></t:table-row>
<t:table-row><t:table-cell/><t:table-cell o:date-value="2015-04-01"/><t:table-cell o:value="0" c:value-type="error"/></t:table-row>
<t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>"#;

pub fn ods_content(rows: &str) -> String {
    format!(
        r#"<o:document-content><o:spreadsheet><t:table t:name="Data">{rows}</t:table></o:spreadsheet></o:document-content>"#
    )
}

pub fn ods(content: impl AsRef<[u8]>) -> Vec<u8> {
    zipped(&[
        ("mimetype", &b"application/vnd.oasis.opendocument.spreadsheet"[..]),
        ("content.xml", content.as_ref()),
    ])
}

/// A record of [MS-XLSB], of fewer than 128 bytes.
fn record(kind: u16, fields: &[&[u8]]) -> Vec<u8> {
    let kind = if kind < 128 { vec![kind as u8] } else { vec![kind as u8 | 128, (kind >> 7) as u8] };
    [kind, vec![fields.concat().len() as u8], fields.concat()].concat()
}

/// Cells of a shared string, of dates (style 1) and of numbers.
pub fn xlsb_parts() -> [(&'static str, Vec<u8>); 5] {
    let int = u32::to_le_bytes;
    let text = |text: &str| {
        int(text.len() as u32).into_iter().chain(text.bytes().flat_map(|byte| [byte, 0])).collect::<Vec<_>>()
    };
    let number = |column, style, value: f64| record(0x05, &[&int(column), &int(style), &value.to_le_bytes()]);
    let row = |at| record(0x00, &[&int(at)]);
    let style = |format: u8| record(0x2f, &[&[0, 0, format, 0], &[0; 12]]);
    let sheet = [
        record(0x94, &[&[0; 16]]),
        record(0x91, &[]),
        [row(0), record(0x07, &[&int(1), &int(0), &int(0)])].concat(),
        [row(1), number(0, 1, 42005.0), number(1, 0, 1.5)].concat(),
        [row(2), number(0, 1, 42095.0), number(1, 0, 2.0)].concat(),
        record(0x92, &[]),
    ];
    let book =
        [record(0x9c, &[&int(0), &int(1), &text("r1"), &text("Data")]), record(0x90, &[]), record(0x84, &[])];
    [
        (
            "xl/_rels/workbook.bin.rels",
            br#"<Relationships><Relationship Id="r1" Target="worksheets/1.bin"/></Relationships>"#.to_vec(),
        ),
        ("xl/workbook.bin", book.concat()),
        ("xl/styles.bin", [record(0x269, &[&int(2)]), style(0), style(14)].concat()),
        (
            "xl/sharedStrings.bin",
            [record(0x9f, &[&int(1), &int(1)]), record(0x13, &[&[0], &text("debt")])].concat(),
        ),
        ("xl/worksheets/1.bin", sheet.concat()),
    ]
}

#[test]
fn excel_97_is_read_bare_or_packed() {
    let read = lines(&import(XLS).unwrap());
    assert!(read[0].contains("Loan rate: 2019Q1=4.37") && read[0].ends_with("2019Q4=3.7"), "{read:?}");
    assert_eq!(import(zipped(&[("old.xls", XLS)])), import(XLS));
    refused(&XLS[..1_200], "workbook is damaged");
}

#[test]
fn binary_excel_is_read() {
    check(zipped(&xlsb_parts()), &["debt: 2015Q1=1.5 2015Q2=2"]);
    let mut parts = xlsb_parts();
    parts[3].1 = record(0x9f, &[]);
    refused(zipped(&parts), "a record is cut off");
}

#[test]
fn open_document_gives_what_its_cells_store() {
    check(ods(ods_content(ODS_ROWS)), &["Homes & flats: 2015Q1=1234.5 2015Q2="]);
}

#[test]
fn repeated_cells_count_against_the_limits_before_they_are_made() {
    let rows = r#"<t:table-row t:number-rows-repeated="1000000"><t:table-cell o:value="1" t:number-columns-repeated="16000"/></t:table-row>"#;
    assert_eq!(import(ods(ods_content(rows))), Err(ImportError::TooLarge(Limit::Cells)));
}
