"""A report as a Word document, to edit."""

import io
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Emu, Pt, RGBColor
from markdown_it import MarkdownIt
from PIL import ImageColor

from app.display.palette import looks_by_owner
from app.exports.description import Block, Description, describe
from app.exports.pictures import chart_picture, map_picture
from app.views.screen import Screen
from models.words.messages import say

_WIDTH, _MOST_COLUMNS = Cm(17), 8
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLES = {
    "title": "Title",
    "heading": "Heading 1",
    "subheading": "Heading 2",
    "headline": "Headline",
    "strong": "Headline",
    "text": "Normal",
    "small": "Note",
}


def word_report(screen: Screen, contents: Callable[[Screen], Description] = describe) -> bytes:
    described, document = contents(screen), _Document(screen)
    document.file.core_properties.title = _text(described.title)
    for block in (*described.first_page, *described.rest):
        document.add(block)
    document.file.save(content := io.BytesIO())
    return content.getvalue()


def _text(text: object) -> str:
    return _NOT_IN_XML.sub(" ", str(text))


class _Document:
    def __init__(self, screen: Screen) -> None:
        self.file = file = docx.Document()
        self._looks, self._counts = looks_by_owner(screen.scenario), {"Table": 0, "Figure": 0}
        file.core_properties.author, file.core_properties.comments = "Vaxboard", ""
        page = file.sections[0]
        page.page_width, page.page_height = Cm(21), Cm(29.7)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm(2)
        _field(page.footer.paragraphs[0], "PAGE", "1")
        file.styles["Normal"].font.name, file.styles["Normal"].font.size = "Arial", Pt(10)
        file.styles["Caption"].paragraph_format.keep_with_next = True
        for name, size, after in (("Headline", 13, 8), ("Note", 8.5, 8), ("Cell", 8, 0)):
            style = file.styles.add_style(name, 1)
            style.base_style, style.font.size = file.styles["Normal"], Pt(size)
            style.font.bold, style.paragraph_format.space_after = name == "Headline", Pt(after)
        self._cell_style = file.styles["Cell"].style_id

    def add(self, block: Block) -> None:
        own = block.content
        match block.kind:
            case "bullets":
                for note in own:
                    self._paragraph(note, "List Bullet")
            case "figures":
                self._table(
                    [[f.label for f in own], [f.text for f in own], [f.range for f in own]],
                    [True] * len(own),
                )
            case "table":
                self._sheet(own)
            case "inputs":
                heading = [say("Input"), say("Value"), say("Source")]
                self._table(
                    [heading, *([row.label, row.text, row.source] for row in own)], [True] * 3
                )
            case "chart":
                self._chart(block)
            case "map" if own["outlines"]:
                chosen = say("The campaign’s places are outlined.") if own["chosen"] else ""
                self._picture(
                    own["label"],
                    map_picture(own),
                    own["legend"],
                    f"{own['said']} {own['missing']} {chosen}",
                    Cm(12 * min(own["size"][0] / own["size"][1], 1.4)),
                )
            case "markdown":
                for token in MarkdownIt().parse(own):
                    if token.children:
                        words = "".join(
                            " " if part.type == "softbreak" else part.content
                            for part in token.children
                        )
                        self._paragraph(words, "List Bullet" if token.level > 1 else "Normal")
            case kind if kind in _STYLES:
                self._paragraph(own, _STYLES[kind])

    def _paragraph(self, text: str, style: str) -> Any:
        return self.file.add_paragraph(_text(text), style)

    def _caption(self, kind: str, title: str) -> None:
        self._counts[kind] += 1
        paragraph = self._paragraph(f"{kind} ", "Caption")
        _field(paragraph, f"SEQ {kind} \\* ARABIC", str(self._counts[kind]))
        paragraph.add_run(_text(f". {title}"))

    def _sheet(self, sheet: Mapping[str, Any]) -> None:
        """One too wide for the page is set in parts, each with the names."""
        self._caption("Table", sheet["title"] or say("Places, ranked"))
        columns = sheet["columns"]
        rows = [[column["label"] for column in columns], *(row["cells"] for row in sheet["rows"])]
        for first in range(1, len(columns), _MOST_COLUMNS):
            part = [0, *range(first, min(first + _MOST_COLUMNS, len(columns)))]
            self._table(
                [[row[k] for k in part] for row in rows],
                [not k or columns[k]["words"] for k in part],
            )
        self.file.paragraphs[-1].text = _text(sheet["caption"])

    def _table(self, rows: Sequence[Sequence[str]], are_words: Sequence[bool]) -> None:
        table = self.file.add_table(len(rows), len(are_words), "Light List Accent 1")
        widths, table.autofit = _widths(rows), False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = width
        for place, (row, texts) in enumerate(zip(table.rows, rows, strict=True)):
            for cell, text, is_words, width in zip(
                row.cells, texts, are_words, widths, strict=True
            ):
                cell.width = width
                paragraph = cell.paragraphs[0]
                paragraph._p.style = self._cell_style  # By name, each would search all the styles.
                paragraph.add_run(_text(text))
                paragraph.paragraph_format.keep_with_next = len(rows) < 25 or not place
                paragraph.alignment = None if is_words else WD_ALIGN_PARAGRAPH.RIGHT
        table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
        self._paragraph("", "Note")

    def _chart(self, block: Block) -> None:
        plot, shown = block.plot, block.content
        if plot is None or plot.surface or plot.z:
            return
        named = {key["name"]: _solid(key["colour"]) for key in shown["legend"]}
        colours = [
            self._looks[trace.owner].colour
            if trace.owner is not None
            else named.get(trace.name, "#566573")
            for trace in plot.traces
        ]
        keys = {
            t.name: {"name": t.name, "colour": c}
            for t, c in zip(plot.traces, colours, strict=True)
            if t.name
        }
        self._picture(
            plot.title, chart_picture(plot, colours), [*keys.values()], shown["caption"], _WIDTH
        )

    def _picture(
        self,
        title: str,
        content: bytes,
        legend: Sequence[Mapping[str, str]],
        caption: str,
        width: Cm,
    ) -> None:
        self._caption("Figure", title)
        keys = self._paragraph("", "Note")
        keys.paragraph_format.keep_with_next = True
        for key in legend:
            keys.add_run("■\u00a0").font.color.rgb = RGBColor(*ImageColor.getrgb(key["colour"])[:3])
            keys.add_run(_text(f"{key['name']}   "))
        picture = self._paragraph("", "Cell").add_run().add_picture(io.BytesIO(content), width)
        picture._inline.docPr.set("descr", _text(title))
        self._paragraph(caption, "Note")


def _widths(rows: Sequence[Sequence[str]]) -> list[Emu]:
    """By the longest cell, up to a limit. A heading may wrap, though not within a word."""
    needs = [
        3 + min(max(map(len, [*heading.split(), *map(str, cells), ""])), 36)
        for heading, *cells in zip(*rows, strict=True)
    ]
    return [Emu(_WIDTH * need // sum(needs)) for need in needs]


def _solid(colour: str) -> str:
    return re.sub(r"rgba\((.*),[^,]*\)", r"rgb(\1)", colour)


def _field(paragraph: Any, instruction: str, shown: str) -> None:
    """A number that Word keeps up to date. python-docx has no call for one."""
    field = OxmlElement("w:fldSimple", {qn("w:instr"): instruction})
    field.append(paragraph.add_run(shown)._r)
    paragraph._p.append(field)
