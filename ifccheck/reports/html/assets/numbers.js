// Numbers as record/notation.py writes them for the terminal.
import { data } from "./data.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export const decimal = (text) => text.replace(".", data.decimalMark);

/** Four significant digits; every whole digit up to ten million, powers of ten beyond. */
export function significant(value) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
  if (value < 0) return `−${significant(-value)}`;
  if (value === 0) return "0";
  const nudged = value * (1 + 2e-7);
  if (nudged >= 1e7 || nudged < 1e-4) {
    const [mantissa, exponent] = nudged.toExponential(3).split("e");
    const power = `${+exponent}`.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS[digit]);
    return `${decimal(`${+mantissa}`)}×10${power}`;
  }
  return decimal(`${nudged >= 1000 ? Math.round(nudged) : +nudged.toPrecision(4)}`);
}

export const metres = (millimetres) =>
  millimetres === null ? "" : decimal((millimetres / 1000).toFixed(2));
