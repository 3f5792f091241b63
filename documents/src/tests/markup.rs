use super::shown;
use crate::Unreadable;
use crate::markup::{html_lines, office_lines};
use std::io::{Cursor, Write};

fn office(parts: &[(&str, &str)]) -> Result<Vec<String>, Unreadable> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    office_lines(archive.finish().unwrap().into_inner()).map(|lines| shown(&lines))
}

#[test]
fn docx_lists_continue_and_restart() {
    let numbering = "<numbering><abstractNum abstractNumId='0'><lvl ilvl='0'><lvlText val='%1.'/></lvl>
        <lvl ilvl='1'><numFmt val='lowerLetter'/><lvlText val='%1%2)'/></lvl></abstractNum>
        <num numId='1'><abstractNumId val='0'/></num><num numId='2'><abstractNumId val='0'/>
        <lvlOverride ilvl='0'><startOverride val='7'/></lvlOverride></num></numbering>";
    let item = |(list, depth)| {
        format!("<p><pPr><numPr><ilvl val='{depth}'/><numId val='{list}'/></numPr></pPr><r><t>x</t></r></p>")
    };
    let document = format!("<document>{}</document>", [(1, 0), (1, 1), (1, 0), (1, 1), (2, 0)].map(item).concat());
    let links = "<Relationships><Relationship Type='x/officeDocument' Target='/w/main.xml'/></Relationships>";
    let lines = office(&[("_rels/.rels", links), ("w/main.xml", &document), ("w/numbering.xml", numbering)]);
    assert_eq!(lines.unwrap(), ["1. x", "    1a) x", "2. x", "    2a) x", "7. x"]);
}

#[test]
fn docx_gives_what_is_seen() {
    let document = "<document><p><r><t>A</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>I</t></r>
        <r><rPr><vanish/></rPr><t>no</t></r><del><r><t>no</t></r></del><r><sym font='Symbol' char='F0CF'/></r>
        <oMath><d><dPr><begChr val='{'/><endChr val='}'/></dPr><e><r><t>a</t></r></e></d></oMath></p>
        <p><AlternateContent><Choice><r><t>once</t></r></Choice><Fallback><r><t>once</t></r></Fallback>
        </AlternateContent><r><drawing/></r></p></document>";
    assert_eq!(office(&[("word/document.xml", document)]).unwrap(), ["A^{I}∉{a}", "once?"]);
}

#[test]
fn odt_gives_what_is_seen() {
    let content = "<c><automatic-styles><style name='S'><text-properties text-line-through-style='solid'/></style>
        <list-style name='L'><number level='1' num-format='a' num-suffix=')'/></list-style></automatic-styles>
        <body><text><list style-name='L'><list-item><p>x<span style-name='S'>no</span><s c='2'/>y</p></list-item></list>
        <h outline-level='2'>H<annotation><p>no</p></annotation></h>
        <list style-name='L' continue-numbering='true'><list-item><p>z</p></list-item></list></text></body></c>";
    assert_eq!(office(&[("content.xml", content)]).unwrap(), ["a) x  y", "## H", "b) z"]);
}

#[test]
fn html_gives_what_is_seen() {
    let html = "<h2>T</h2><ol type=a start=2><li><p title='>'><http://e/a> A<sup>I<sub>1</sub></sup><del>no</del>
        <li hidden>no<li>x<span style='display: none'>no</span></ol><table><tr><td>1<td>y</table>
        <img data-equation-content='a\\in B'><p><img src=x>";
    let expected = ["## T", "b. <http://e/a> A^{I_{1}}", "c. x", "1 | y", "$a\\in B$", "?"];
    assert_eq!(shown(&html_lines(html).unwrap()), expected);
}

#[test]
fn deep_nesting_is_refused() {
    let deep = "<div>".repeat(100_000);
    assert!(matches!(html_lines(&deep), Err(Unreadable::TooLarge(_))));
    assert!(matches!(office(&[("word/document.xml", &deep)]), Err(Unreadable::TooLarge(_))));
}
