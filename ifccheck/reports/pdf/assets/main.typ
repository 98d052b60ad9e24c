// The calculation record. All its words come from record.json, as strings: see document.py.
#import "figures.typ": drawing, legend, picture, plot
#import "formulas.typ": rich, steps

#let (cover, body) = json("record.json")
#let accent = rgb("1f3a5f")
#let inks = (
  pass: rgb("1b6b3a"),
  fail: rgb("b3141a"),
  warning: rgb("8a5a00"),
  unchecked: rgb("6b4e00"),
  aside: luma(30%),
)
#let ink(tone) = inks.at(tone, default: black)
#let hairline = 0.3pt + luma(78%)

#set document(title: cover.title + ": " + cover.project, author: cover.author, date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, lang: cover.language, hyphenate: false)
#set text(ligatures: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set block(spacing: 0.85em)
#set heading(numbering: "1.1")
#show heading: set text(fill: accent)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 1): set block(above: 1.6em, below: 0.8em)
#show heading.where(level: 2): set text(size: 11pt)
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(above: 0.9em)
#show math.equation: set text(size: 0.94em)

#let title(it) = if it.level < 3 {
  heading(level: it.level, rich(it.text))
} else {
  block(sticky: true, above: 1.2em, below: 0.6em, text(9.5pt, accent, strong(rich(it.text))))
}

#let bookmark(it) = {
  show heading: block(sticky: true, height: 0pt, spacing: 0pt)
  heading(level: 3, numbering: none, outlined: false, bookmarked: true, it.text)
}

#let paragraph(it) = {
  set text(size: 8pt, fill: inks.aside) if it.tone in ("aside", "caption")
  block(sticky: it.tone == "caption", par(rich(it.text)))
}

#let notes(it) = {
  set text(size: 8.5pt, fill: if it.tone == "pass" { black } else { ink(it.tone) })
  set par(leading: 0.45em)
  list(spacing: 0.55em, ..it.items.map(rich))
}

#let banner(it) = {
  let flag = if it.flag != "" { text(inks.warning, emph[ \[#rich(it.flag)\]]) }
  if it.minor {
    let detail = if it.detail != "" [ (#rich(it.detail))]
    block(sticky: true, above: 1em, below: 0.6em, strong(rich(it.title)) + detail + flag)
  } else {
    let colour = ink(it.tone)
    block(
      sticky: true,
      breakable: it.title.len() > 500,
      width: 100%,
      above: 1.2em,
      below: 0.7em,
      inset: (x: 0.6em, y: 0.5em),
      fill: colour.lighten(92%),
      stroke: (left: 1.5pt + colour),
      grid(
        columns: (1fr, auto),
        column-gutter: 1em,
        row-gutter: 0.5em,
        text(1.1em, strong(rich(it.title))),
        text(1.1em, colour, strong(rich(it.verdict))),
        grid.cell(colspan: 2, rich(it.detail) + flag),
      ),
    )
  }
}

// Whether a table is better moved to the next page than parted.
#let short(rows) = rows.len() in range(1, 13) and rows.join().map(cell => cell.len()).sum(default: 0) < 1200

// A table that has room to spare shares it out among its columns. Any other fits them to its text.
#let widths(head, rows) = {
  let length(cell) = if type(cell) == str { cell.len() } else { cell.flatten().join().len() }
  let fitted = (auto,) * rows.at(0, default: head).len()
  if head == () or rows.len() not in range(1, 80) { return fitted }
  let lengths = head.zip(..rows).map(column => calc.max(..column.map(length)) + 4)
  if lengths.sum() < 100 { lengths.map(one => one * 1fr) } else { fitted }
}

#let tabulated(it) = {
  let layout = it.layout.clusters()
  // An empty column takes up the slack, so that the rules run across the page.
  let slack = if "w" in layout { layout.position(side => side == "w") + 1 } else { layout.len() }
  let padded(row, filler) = (..row.slice(0, slack), filler, ..row.slice(slack))
  let cells(row, tone) = padded(row, "").map(cell => if tone == "total" {
    strong(rich(cell))
  } else if tone in ("fail", "warning", "unchecked") {
    text(ink(tone), rich(cell))
  } else { rich(cell) })
  let tracks = widths(it.head, it.rows)
  set text(size: if layout.len() < 7 { 8pt } else { 7.5pt })
  set par(leading: 0.4em)
  block(breakable: not short(it.rows), sticky: it.leads, table(
    columns: padded(tracks, if auto in tracks { 1fr } else { 0pt }),
    align: padded(layout.map(side => if side == "r" { right } else { left }), left),
    inset: padded(((x: 0.6em, y: 0.36em),) * layout.len(), 0pt),
    stroke: (y: hairline, x: none),
    fill: (_, y) => if y == 0 and it.head != () { accent.lighten(91%) },
    table.hline(stroke: 0.5pt + accent),
    ..if it.head != () { (table.header(..cells(it.head, "total")),) },
    ..it.rows.zip(it.tones + ("",) * it.rows.len()).map(pair => cells(..pair)).flatten(),
  ))
}

#let listing(it) = {
  set text(font: "DejaVu Sans Mono", size: 6.2pt, kerning: false, overhang: false)
  set par(leading: 0.5em, linebreaks: "simple")
  grid(
    columns: 1fr,
    inset: (y: 0.25em),
    grid.header(grid.cell(fill: accent.lighten(91%), inset: (y: 0.5em), strong(it.head))),
    ..it.runs.map(((tone, lines)) => if tone == "pass" { lines } else { text(ink(tone), lines) }),
  )
}

#let writers = (
  heading: title,
  bookmark: bookmark,
  paragraph: paragraph,
  notes: notes,
  banner: banner,
  table: tabulated,
  listing: listing,
  steps: steps,
  plot: plot,
  drawing: drawing,
  picture: picture,
  legend: legend,
)

#let written(it) = if it.kind == "row" {
  grid(columns: it.nodes.len(), column-gutter: 3mm, align: bottom, ..it.nodes.map(written))
} else if it.kind == "columns" {
  set text(size: 8.3pt)
  v(2mm)
  block(below: 8mm, columns(2, gutter: 6mm, it.nodes.map(written).join()))
} else {
  writers.at(it.kind)(it)
}

#set page(paper: "a4", margin: (left: 23mm, right: 17mm, top: 22mm, bottom: 19mm))

#page({
  v(22mm)
  text(26pt, accent, strong(cover.title))
  block(above: 5mm, text(13pt, cover.subject))
  line(length: 100%, stroke: 1pt + accent)
  block(above: 12mm, text(if cover.project.len() > 100 { 12pt } else { 20pt }, cover.project))
  v(1fr)
  let fitted(value) = text(if value.len() > 100 { 7pt } else { 10pt }, value)
  let field((label, value)) = (text(9pt, inks.aside, label), fitted(value))
  table(
    columns: (42mm, 1fr),
    inset: 2.2mm,
    align: horizon,
    stroke: 0.5pt + accent,
    ..cover.fields.map(field).flatten(),
    table.cell(colspan: 2, align: center, {
      v(24mm)
      line(length: 95mm, stroke: 0.5pt)
      cover.signatory.map(fitted).join(linebreak())
    }),
  )
  text(8.5pt, inks.aside, cover.notice)
})

#set page(
  header: text(8pt, inks.aside, {
    block(width: 100%, stroke: (bottom: hairline), inset: (bottom: 1.5mm), {
      cover.header.join(h(1fr))
    })
  }),
  footer: text(8pt, inks.aside, {
    cover.footer
    h(1fr)
    context [#cover.page #counter(page).display("1 / 1", both: true)]
  }),
)

#outline(title: cover.contents, depth: 2)
#pagebreak()
#for node in body { written(node) }
