// Numbers as the report sets them, and round numbers for scales.

const raised = (power) => [...String(power)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[c] ?? "⁻").join("");
const decade = (number) => Math.floor(Math.log10(number) + 1e-9);
const rounded = (number) => Number(number.toPrecision(4));

/** A number to the fourth digit of `greatest`, or with none given, without trailing zeros. */
export function numberText(number, greatest) {
  const order = decade(greatest || Math.abs(number) || 1);
  const power = order < -4 || order > 5 ? order : 0;
  const digits = (number / 10 ** power).toFixed(Math.max(3 - order + power, 0));
  if (!Number(digits)) return "0";
  const mantissa = (greatest ? digits : String(Number(digits))).replace("-", "−");
  return power ? `${mantissa}×10${raised(power)}` : mantissa;
}

/** At most `most` round steps from zero up to `top`. */
export function ticks(top, most) {
  const unit = 10 ** decade(top / most);
  const step = unit * [1, 2, 2.5, 5, 10].find((factor) => factor * unit * most >= top);
  return Array.from({ length: Math.floor(top / step + 1e-9) + 1 }, (_, i) => rounded(i * step));
}

/** The slider's stops: no deformation, true size, and round factors about the usual one. */
export function scaleStops(usual, chosen) {
  const least = usual < 1 ? usual / 20 : Math.max(usual / 20, 1);
  const round = [-2, -1, 0, 1]
    .flatMap((k) => [1, 1.5, 2, 3, 4, 5, 7].map((n) => rounded(n * 10 ** (decade(usual) + k))))
    .filter((factor) => factor >= least && factor <= 5.001 * usual);
  const others = [0, 1, ...round].filter((factor) => factor !== rounded(chosen));
  return [...new Set(others), chosen].sort((a, b) => a - b);
}
