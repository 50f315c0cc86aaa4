// Numbers and times, in the visitor's own time zone.
export const DAY = 86_400_000;

const LOCALE = navigator.languages.find((tag) => /^en(-[A-Z]{2})?$/.test(tag)) ?? 'en-GB';

/** @param {Intl.DateTimeFormatOptions} options */
function writing(options) {
  const format = new Intl.DateTimeFormat(LOCALE, options);
  return (/** @type {string | number} */ instant) => format.format(new Date(instant));
}

export const date = writing({ dateStyle: 'medium' });
export const dateTime = writing({ dateStyle: 'medium', timeStyle: 'short' });
export const dayOfYear = writing({ month: 'short', day: 'numeric' });
export const minute = writing({ timeStyle: 'short', hourCycle: 'h23' });
export const second = writing({ timeStyle: 'medium', hourCycle: 'h23' });

/** @param {number} value */
export const number = (value) => value.toLocaleString(LOCALE);

/**
 * @param {number} value
 * @param {string} one
 * @param {string} [many]
 */
export const count = (value, one, many = `${one}s`) => `${number(value)} ${value === 1 ? one : many}`;

/**
 * Such as "in 3 days".
 * @param {string} instant
 */
export function fromNow(instant) {
  const minutes = (Date.parse(instant) - Date.now()) / 60_000;
  const words = new Intl.RelativeTimeFormat(LOCALE);
  if (Math.abs(minutes) < 90) return words.format(Math.round(minutes), 'minute');
  if (Math.abs(minutes) < 36 * 60) return words.format(Math.round(minutes / 60), 'hour');
  return words.format(Math.round(minutes / 1440), 'day');
}

/**
 * The value of a datetime-local input.
 * @param {string | number} instant
 */
export function localInput(instant) {
  const at = new Date(instant);
  return new Date(at.getTime() - at.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** @param {string} local the value of a datetime-local input */
export const instantOf = (local) => (local ? new Date(local).toISOString() : null);

/** @param {string} text a list with commas, or one entry a line */
export const entriesOf = (text) =>
  text
    .split(/[,\n]/)
    .map((entry) => entry.trim())
    .filter(Boolean);
