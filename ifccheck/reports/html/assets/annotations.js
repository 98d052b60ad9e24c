// Chooses what the overlay shows: the selected member's label and what the analysis inferred.
import { titleOf } from "./data.js";
import { byId, element } from "./dom.js";
import { metres } from "./numbers.js";
import { markerSprite } from "./overlay.js";
import { state } from "./store.js";
import { midpoint } from "./vectors.js";

const MARKER_NAMES = {
  finding: _("finding of the analysis"),
  pinned: _("pinned joint"),
  rigid: _("rigid joint"),
  support_pinned: _("pinned support"),
  support_fixed: _("fixed support"),
};

export const isOn = (id) => byId(id).getAttribute("aria-pressed") === "true";

/** Joints would hide the labels of the wind's zones. */
export const showsJoints = () => isOn("joints") && !byId("wind-case").value;

export function addMarkerLegend({ markers, bars }) {
  const kinds = [...new Set(markers.map(({ kind }) => kind))].sort();
  const entries = kinds.map((kind) =>
    element("li", {}, markerSprite(kind, 3.5), MARKER_NAMES[kind]),
  );
  byId("marker-legend").replaceChildren(...entries);
  byId("bar-legend").hidden = !bars.length;
}

/** An analysis program's bars: those of the difference that was clicked, else those alone. */
export function barLines(bars) {
  const picked = state.filter.subset?.bars?.map((index) => bars[index]).filter(Boolean);
  return (picked ?? bars.filter(({ alone }) => alone)).flatMap(({ lines }) => lines);
}

/** Equal lengths are said once, as in "Lx 6.00 · Ly, Lb 2.00". */
function spanLabel({ ends, lengths }) {
  const names = (value) => Object.keys(lengths).filter((name) => lengths[name] === value);
  const values = [...new Set(Object.values(lengths))];
  const parts = values.map((value) => `${names(value).join(", ")} ${metres(value)}`);
  return { text: parts.join(" · "), position: midpoint(...ends), strong: false };
}

function selectionLabel(member, solid, span) {
  const text = [titleOf(member).slice(0, 48), span && spanLabel(span).text]
    .filter(Boolean)
    .join(" · ");
  return { text, position: midpoint(...solid.ends), strong: true };
}

/** Findings always show, and so does all that was inferred for the selected member. */
export function annotations({ markers, spans, bars }, solids) {
  const { listed, selected, chosen } = state;
  const [solid, span] = [solids[selected?.index], spans[selected?.index]];
  const shown = new Set(listed.map(({ index }) => index));
  const measured = isOn("lengths") ? listed.map(({ index }) => spans[index]).filter(Boolean) : [];
  const labels = measured
    .filter((one) => one !== span)
    .map(spanLabel)
    .filter(({ text }) => text);
  const isStrong = (marker) =>
    marker.kind === "finding" || marker.members.includes(selected?.index);
  const isOrdinary = (marker) =>
    !isStrong(marker) && marker.members.some((index) => shown.has(index));
  return {
    markers: showsJoints() ? markers.filter(isOrdinary) : [],
    emphasised: markers.filter(isStrong),
    lines: [...measured, ...(span ? [span] : [])].map(({ ends }) => ends),
    bars: barLines(bars),
    labels:
      solid && chosen.size === 1 ? [...labels, selectionLabel(selected, solid, span)] : labels,
  };
}
