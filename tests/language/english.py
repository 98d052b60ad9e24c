"""What a reader sees of each output, and the English of ours that is left in it."""

import re
import zipfile
from functools import cache
from xml.etree import ElementTree

import pypdfium2
from openpyxl import load_workbook

from ifccheck.fields.sets import FIELDS
from nbr8800.actions import ACTIONS
from tests.support.messages import entries

_WORD = re.compile(r"[^\W\d_]{2,}")
# What is typed as it stands: marked as code, or a flag, a table of the config, one of our sets,
# a GlobalId, a class or a file by its very form.
_CODE = re.compile(
    r"(?<!\S)[0-3][\w$]{21}(?!\S)|`[^`\n]+`|(?<![\w-])--[a-z-]+|\[\[?[a-z_.-]+\]\]?"
    r"|NBR8800_\w+(\.\w+)?|\b[0-9a-f]{32,}\b|\bIfc[A-Z]\w+"
    r"|\S*\.(ifc|toml|html|xlsx|bcf|md|json|pdf|csv|ids|txt|s2k)\b|ifccheck [a-z]+\b"
)
# Words of both languages, names, and the symbols of the standards.
_SHARED = """
as do no se so em ou me ifccheck ifc ifczip abnt nbr aisc iso astm saf bcf pdf csv json toml html
xlsx utc revit tekla excel etabs sap robot staad webgl javascript globalid globalids id ctrl shift
material axial local zero base bases decimal real principal lateral nominal face incidental
modular volume usual metal vertical horizontal total normal circular linear global original
diagonal radial central final manual natural plural regular similar simples superior inferior
interior exterior longitudinal transversal area use for sob via ante zoom info min max sin cos tan
mm cm kn kg kgf tf mpa hz mib deck silos timoshenko gere tab bf bw an ca hp enter proxy fck fy fu
cpi ce flt flm fla pull request divide continue
tw kl ga gb ri ci data compare lfs git uda tubular my define newtons ifcxml
"""


@cache
def our_english():
    """The words of our messages and of our machine names, in lower case."""
    fields = [field for kind in FIELDS.values() for field in kind]
    names = [field.name for field in fields if re.search("[a-z]{3}", field.name)]
    texts = [re.sub(r"\{[^{}]*\}", " ", entry.msgid) for entry in entries()]
    texts += [*names, *ACTIONS, "ULS SLS true false none"]
    texts += [word for field in fields for word, _others in field.choices if word.islower()]
    symbols = re.compile(r"[A-Zγδ][a-z]{0,2}([SR]d)?|.*[^a-zA-Z].*")
    words = {word for text in texts for word in _WORD.findall(text) if not symbols.fullmatch(word)}
    return {word.lower() for word in words} - set(_SHARED.split())


def english_in(text, own=()):
    """Each English word of ours, with the words around it. `own` are the user's texts."""
    for name in sorted(own, key=len, reverse=True):
        text = text.replace(name, " ")
    return {
        found[0]: rest[max(found.start() - 60, 0) : found.end() + 60]
        for rest in (_CODE.sub(" ", line) for line in dict.fromkeys(text.splitlines()))
        for found in _WORD.finditer(rest)
        if found[0].lower() in our_english()
    }


def workbook_text(path):
    book = load_workbook(path)
    cells = [cell for sheet in book for row in sheet.values for cell in row]
    lists = [rule.formula1 for sheet in book for rule in sheet.data_validations.dataValidation]
    return "\n".join([*book.sheetnames, *lists, *(cell for cell in cells if isinstance(cell, str))])


def bcf_text(path):
    """What a viewer lists of each topic."""
    said = []
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if name.endswith("markup.bcf"):
                markup = ElementTree.fromstring(archive.read(name))
                topic = markup.find("Topic")
                read = ("Title", "Description", "Comment", "Label", "Labels")
                said += [
                    topic.get("TopicType"),
                    *(it.text for it in markup.iter() if it.tag in read),
                ]
    return "\n".join(filter(None, said))


def pdf_text(path):
    """A word that is broken across lines is made whole."""
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path))
    return re.sub("[\ufffe\x02\xad\u200b]", "", " ".join(" ".join(pages).split()))


_SHOWN = """() => {
  const said = [document.title];
  for (const node of document.body.querySelectorAll(":not(script, style)")) {
    for (const name of ["title", "aria-label", "placeholder"]) said.push(node.getAttribute(name));
    for (const child of node.childNodes) if (child.nodeType === 3) said.push(child.data);
  }
  return [...new Set(said)].join("\\n");
}"""


def shown_text(page):
    """Every text in the document, in sight or not, with tooltips."""
    return page.evaluate(_SHOWN)


def page_text(page):
    """With every panel and every member's record opened, as printing does."""
    page.evaluate("window.print = () => dispatchEvent(new Event('beforeprint')); 0")
    said = []
    for button in ("print-summary", "print-listed"):
        page.dispatch_event(f"#{button}", "click")
        assert page.locator("#paper section").count()
        said.append(shown_text(page))
    return "\n".join(said)
