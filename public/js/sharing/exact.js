// Counts are written in full, and a number holds only those up to 2^53 exactly.

// Strings are matched too, so that the digits in them are passed over.
const tokens = /"(?:[^"\\]|\\.)*"|-?[\d.][\d.eE+-]*/g;
// No name in a scenario holds a control character, so no real key is this one.
const marker = "\u0000";

/**
 * Parses JSON, and makes a bigint of each whole number that a number cannot hold.
 * @param {string} json
 * @returns {any}
 */
export function parseExact(json) {
  if (!/\d{16}/.test(json)) return JSON.parse(json);
  const marked = json.replace(tokens, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? JSON.stringify({ [marker]: token }) : token,
  );
  return JSON.parse(marked, (_, value) => (value?.[marker] === undefined ? value : BigInt(value[marker])));
}
