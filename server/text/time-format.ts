// C's `strftime`, in the C locale.
import type { ByteString } from './bytes.ts';

const weekdays = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';
const months = 'January February March April May June July August September October November December';
const msPerDay = 86_400_000;

const compounds: Readonly<Record<string, string>> = {
  ...{ c: '%a %b %e %H:%M:%S %Y', D: '%m/%d/%y', x: '%m/%d/%y', F: '%Y-%m-%d', h: '%b' },
  ...{ R: '%H:%M', T: '%H:%M:%S', X: '%H:%M:%S', r: '%I:%M:%S %p' },
};

export interface ZonedTime {
  /** Its UTC fields show the time on the zone's clocks. */
  readonly clock: Date;
  /** Minutes east of UTC. */
  readonly offset: number;
  readonly dayOfYear: number;
}

function zonePart(ms: number, zone: string | undefined, timeZoneName: 'short' | 'longOffset'): string | undefined {
  try {
    const parts = new Intl.DateTimeFormat('en-US', { timeZone: zone?.replace(/^:/, ''), timeZoneName }).formatToParts(
      ms,
    );
    return parts.find(({ type }) => type === 'timeZoneName')?.value;
  } catch {
    // Like C, take a zone that is not known for UTC.
    return undefined;
  }
}

/** A zone such as `EST5` or `GMT+3`: a name, and the hours west of UTC. */
const fixedZone = /^([A-Za-z]{3,})([-+]?)(\d{1,2})(?::(\d\d))?$/;

/** Minutes east of UTC. `zone` is a value of `$TZ`, or `undefined` for the system's zone. */
export function zoneOffset(ms: number, zone: string | undefined): number {
  if (zone === undefined) return -new Date(ms).getTimezoneOffset();
  const fixed = fixedZone.exec(zone);
  const [sign, hours = 0, minutes = 0] =
    fixed?.slice(2) ?? /([-+])(\d+):(\d+)/.exec(zonePart(ms, zone, 'longOffset') ?? '')?.slice(1) ?? [];
  return (Number(hours) * 60 + Number(minutes)) * ((sign === '-') === Boolean(fixed) ? 1 : -1) || 0;
}

export function zonedTime(seconds: number, zone: string | undefined): ZonedTime {
  const offset = zoneOffset(seconds * 1000, zone);
  const clock = new Date(seconds * 1000 + offset * 60_000);
  return {
    clock,
    offset,
    dayOfYear: Math.floor((clock.getTime() - Date.UTC(clock.getUTCFullYear(), 0)) / msPerDay) + 1,
  };
}

/** The Thursday of the same ISO week, which decides the week's year and number. */
function isoWeek(clock: Date): { year: number; week: number } {
  const thursday = zonedTime(clock.getTime() / 1000 + (3 - ((clock.getUTCDay() + 6) % 7)) * 86_400, 'UTC0');
  return { year: thursday.clock.getUTCFullYear(), week: Math.ceil(thursday.dayOfYear / 7) };
}

/** A number, with its usual width and padding. */
function numericField(letter: string, { clock, dayOfYear }: ZonedTime): [number, number, string] | undefined {
  const [year, hour, weekday] = [clock.getUTCFullYear(), clock.getUTCHours(), clock.getUTCDay()];
  const values: Readonly<Record<string, number>> = {
    ...{ Y: year, C: Math.floor(year / 100), y: year % 100, m: clock.getUTCMonth() + 1, j: dayOfYear },
    ...{ d: clock.getUTCDate(), e: clock.getUTCDate(), u: weekday || 7, w: weekday },
    ...{ H: hour, k: hour, I: hour % 12 || 12, l: hour % 12 || 12, M: clock.getUTCMinutes(), S: clock.getUTCSeconds() },
    ...{ U: Math.floor((dayOfYear + 6 - weekday) / 7), W: Math.floor((dayOfYear + 6 - ((weekday + 6) % 7)) / 7) },
    ...('GgV'.includes(letter) && { G: isoWeek(clock).year, g: isoWeek(clock).year % 100, V: isoWeek(clock).week }),
  };
  if (!(letter in values)) return undefined;
  return [values[letter], letter === 'j' ? 3 : 'YGuw'.includes(letter) ? 1 : 2, 'ekl'.includes(letter) ? ' ' : '0'];
}

export function formatTime(format: ByteString, seconds: number, zone: string | undefined): ByteString {
  const time = zonedTime(seconds, zone);
  const { clock, offset } = time;
  if (Number.isNaN(clock.getTime())) return '';
  const [weekday, month] = [weekdays.split(' ')[clock.getUTCDay()], months.split(' ')[clock.getUTCMonth()]];
  const half = clock.getUTCHours() < 12 ? 'AM' : 'PM';
  const offsetDigits = Math.floor(Math.abs(offset) / 60) * 100 + (Math.abs(offset) % 60);
  const texts: Readonly<Record<string, string>> = {
    ...{ A: weekday, a: weekday.slice(0, 3), B: month, b: month.slice(0, 3), p: half, P: half.toLowerCase() },
    ...{
      n: '\n',
      t: '\t',
      '%': '%',
      s: String(seconds),
      z: (offset < 0 ? '-' : '+') + String(offsetDigits).padStart(4, '0'),
    },
  };
  return format.replace(/%([-_0^]?)[EO]?([A-Za-z%])/g, (item, flag: string, letter: string) => {
    const numeric = numericField(letter, time);
    if (numeric)
      return String(numeric[0]).padStart(flag === '-' ? 0 : numeric[1], { _: ' ', 0: '0' }[flag] ?? numeric[2]);
    if (letter === 'Z') return fixedZone.exec(zone ?? '')?.[1] ?? zonePart(seconds * 1000, zone, 'short') ?? 'UTC';
    const text = letter in compounds ? formatTime(compounds[letter], seconds, zone) : (texts[letter] ?? item);
    return flag === '^' ? text.toUpperCase() : text;
  });
}
