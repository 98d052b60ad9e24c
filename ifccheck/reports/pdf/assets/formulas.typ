// Symbols and formulas, from the data that document.py and formulas.py describe.

#let rich(runs) = if type(runs) == str { runs } else {
  for run in runs {
    if type(run) == str { run } else {
      emph(run.at(0))
      if run.at(1) != "" { sub(typographic: false, size: 0.75em, baseline: 0.2em, run.at(1)) }
    }
  }
}

#let formula(it) = if type(it) == str { text(it) } else {
  let kind = it.at(0)
  if kind == "symbol" {
    let letter = [#symbol(it.at(1))]
    if it.at(2) == "" { letter } else { math.attach(letter, br: text(it.at(2))) }
  } else if kind == "row" {
    it.slice(1).map(formula).join()
  } else if kind == "fraction" {
    math.frac(..it.slice(1).map(part => math.display(formula(part), cramped: true)))
  } else if kind == "power" {
    math.attach(formula(it.at(1)), tr: formula(it.at(2)))
  } else if kind == "root" {
    math.sqrt(formula(it.at(1)))
  } else {
    math.lr([#sym.paren.l#formula(it.at(1))#sym.paren.r])
  }
}

// A piece that is wider than a column is made smaller.
#let widest = 77mm
#let piece((it, long, fresh)) = {
  if fresh { linebreak() }
  let body = box(math.equation(math.display(formula(it))))
  if long {
    context {
      let share = widest / measure(body).width
      if share < 1 { text(size: share * 1em, body) } else { body }
    }
  } else { body }
}

#let steps(it) = {
  set par(justify: false, linebreaks: "simple", spacing: 0.55em, leading: 0.45em)
  if it.given != "" { par(text(size: 0.95em, fill: luma(25%), rich(it.given))) }
  set text(top-edge: "bounds", bottom-edge: "bounds")
  for line in it.lines { par(hanging-indent: 4mm, line.map(piece).join(sym.zws)) }
}
