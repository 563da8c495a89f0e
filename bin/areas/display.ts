import { attachmentMethods } from '../../api/ui/attachment.ts';
import { highlightMethods } from '../../api/ui/highlight.ts';
import { installGeometry } from '../../server/editor/geometry/install.ts';
import { installColorSchemes } from '../../server/editor/highlights/color-scheme.ts';
import { highlightCommands } from '../../server/ex/commands/display/highlight.ts';
import { displayPort } from '../../server/screen/display-port.ts';
import { installScreen } from '../../server/screen/install.ts';
import type { Area } from '../area.ts';

export const displayArea: Area = {
  ports: { display: displayPort },
  commands: [...highlightCommands],
  methods: [...attachmentMethods, ...highlightMethods],
  install: (ctx) => {
    installGeometry(ctx);
    installColorSchemes(ctx);
    installScreen(ctx);
  },
};
