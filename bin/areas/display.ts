import { displayPort } from '../../server/screen/display-port.ts';
import type { Area } from '../area.ts';

export const displayArea: Area = { ports: { display: displayPort } };
