import { channelMethods } from '../../api/server/channels.ts';
import { apiInfoBuiltin, introspectionMethods, methodTableOf } from '../../api/server/introspection.ts';
import { variableMethods } from '../../api/variables/variables.ts';
import { followEdit } from '../../server/editor/decorations/follow-edits.ts';
import { channelBuiltins } from '../../server/features/channels/builtins.ts';
import { openStandardErrorChannel } from '../../server/features/channels/open.ts';
import { channelPort } from '../../server/features/channels/port.ts';
import type { Area } from '../area.ts';

export const serverArea: Area = {
  ports: { channels: channelPort },
  builtins: [apiInfoBuiltin, ...channelBuiltins],
  methods: [...introspectionMethods, ...channelMethods, ...variableMethods],
  install: (ctx, tables) => {
    methodTableOf(ctx.editor).methods = tables.methods;
    openStandardErrorChannel(ctx);
    ctx.editor.signals.textChanged.listen((_ctx, buffer, change) => followEdit(buffer, change));
  },
};
