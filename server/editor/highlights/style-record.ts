// A style as the dictionaries of the API and of UI events have it.
import type { ByteString } from '../../text/bytes.ts';
import { namesOfAttributes, type Style } from './style.ts';

export type StyleRecord = Record<string, boolean | number | ByteString>;

export function attributeRecord(attributes: number): StyleRecord {
  return Object.fromEntries(namesOfAttributes(attributes).map((name) => [name, true]));
}

/** The entries of `values` that are set: not negative. */
export function colorRecord(values: Readonly<Record<string, number>>): StyleRecord {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value >= 0));
}

/** With the keys of `hl_attr_define`, for RGB or for terminal colours. */
export function styleRecord(style: Style, isRgb: boolean): StyleRecord {
  const { foreground, background, special, blend } = style;
  if (isRgb)
    return { ...attributeRecord(style.attributes), ...colorRecord({ foreground, background, special, blend }) };
  return {
    ...attributeRecord(style.terminalAttributes),
    ...colorRecord({ foreground: style.terminalForeground, background: style.terminalBackground, blend }),
  };
}
