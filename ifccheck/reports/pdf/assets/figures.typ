// Diagrams, sections and pictures of the model. Their coordinates are millimetres of paper.
#import "formulas.typ": rich

#let on-paper(point) = point.map(value => value * 1mm)

// `body` at (x, y): about that point, or to the right of it if it is aligned to the `left`.
#let pin(x, y, side, body) = {
  let room = box(width: 30mm, height: 6mm, align(side + horizon, body))
  place(top + left, dx: if side == left { x } else { x - 15mm }, dy: y - 3mm, room)
}

#let plot(it) = block(width: 25mm, breakable: false, {
  let (width, height) = (25mm, 8mm)
  let ink = if it.tone == "moment" { rgb("b3461e") } else { rgb("1f4e8c") }
  set text(size: 6.8pt)
  set par(leading: 0.4em)
  rich(it.label)
  linebreak()
  rich(it.extent)
  block(width: width, height: height, above: 1.2mm, {
    let points = ((0, it.zero), ..it.points, (1, it.zero))
    place(polygon(
      fill: ink.lighten(82%),
      stroke: (paint: ink, thickness: 0.4pt, join: "round"),
      ..points.map(((x, y)) => (x * width, y * height)),
    ))
    place(line(start: (0mm, it.zero * height), length: width, stroke: 0.6pt))
  })
})

#let dimension((start, end, side, label), width) = {
  let ((x0, y0), (x1, y1)) = (on-paper(start), on-paper(end))
  let rule(from, to) = place(top + left, line(start: from, end: to, stroke: 0.3pt))
  if side == "left" {
    rule((-2mm, y0), (-2mm, y1))
    for y in (y0, y1) { rule((-2.8mm, y), (-1mm, y)) }
    pin(-4mm, (y0 + y1) / 2, center, rotate(-90deg, label))
  } else if side == "on" {
    let y = (y0 + y1) / 2
    rule((x1, y), (width + 1.5mm, y))
    pin(width + 2mm, y, left, label)
  } else {
    let way = if side == "below" { 1 } else { -1 }
    rule((x0, y0 + way * 2mm), (x1, y0 + way * 2mm))
    for x in (x0, x1) { rule((x, y0 + way * 1mm), (x, y0 + way * 2.8mm)) }
    pin((x0 + x1) / 2, y0 + way * 4mm, center, label)
  }
}

#let drawing(it) = block(breakable: false, {
  let (width, height) = on-paper(it.size)
  let outline = it.rings.map(ring => (
    curve.move(on-paper(ring.first())),
    ..ring.slice(1).map(point => curve.line(on-paper(point))),
    curve.close(mode: "straight"),
  ))
  let sketch = pad(left: 6mm, y: 6mm, box(width: width, height: height, {
    set text(size: 7pt)
    place(curve(fill: luma(75%), fill-rule: "even-odd", stroke: 0.4pt, ..outline.flatten()))
    for measure in it.measures { dimension(measure, width) }
  }))
  set par(leading: 0.45em)
  grid(columns: (50mm, 1fr), align: horizon, sketch, it.properties.map(rich).join(linebreak()))
})

// The large one stays with its legend.
#let picture(it) = block(breakable: false, sticky: it.size.at(0) > 100, {
  let (width, height) = on-paper(it.size)
  set text(size: 8pt)
  block(width: width, height: height, below: 1.5mm, {
    image(bytes(it.svg), format: "svg", width: width, height: height)
    for (point, label) in it.labels {
      let tag = box(fill: white, stroke: 0.3pt, inset: 0.7mm, radius: 0.5mm, text(7pt, label))
      pin(..on-paper(point), center, tag)
    }
  })
  block(width: width, align(center, emph(it.caption)))
})

#let legend(it) = align(center, text(size: 8pt, {
  let entry((colour, label)) = box[#box(fill: rgb(colour), width: 4mm, height: 2mm) #label]
  it.entries.map(entry).join(h(3.5mm, weak: true))
}))
