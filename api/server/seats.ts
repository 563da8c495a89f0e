import { channelsAt, leaveSeat, openSeat } from '../../server/features/seats/seats.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { t } from '../types.ts';
import { callingChannel } from './introspection.ts';

export const seatMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'vimd_seat_open',
    doc: 'Gives the channel its own windows, cursor, mode, command line and screen on the shared buffers. Returns the id of the seat.',
    callers: ['channel'],
    params: {},
    returns: t.integer,
    run: (ctx) => openSeat(ctx, callingChannel(ctx)).seat.id,
  }),
  defineApi({
    name: 'vimd_seat_close',
    doc: "Closes the channel's seat and detaches its UI. The channel is then back at the first seat.",
    callers: ['channel'],
    params: {},
    returns: t.void,
    run: (ctx) => leaveSeat(ctx, callingChannel(ctx)),
  }),
  defineApi({
    name: 'vimd_seat_list',
    doc: 'All seats, each with its `id`, `channels`, `buffer`, `cursor`, `mode`, `width`, `height`, and whether it is `current`.',
    params: {},
    returns: t.arrayOf(t.dict),
    run: (ctx) =>
      ctx.editor.seats.map((seat) => {
        const { buffer, window } = seat.context;
        return {
          id: seat.id,
          current: seat === ctx.seat,
          channels: channelsAt(ctx, seat).map(({ id }) => id),
          buffer: t.buffer.write(buffer),
          cursor: [window.cursor.line, window.cursor.column],
          mode: ctx.ports.modes.modeName(seat.context),
          width: seat.columns,
          height: seat.rows,
        };
      }),
  }),
];
