import type { Area } from '../area.ts';

export const displayArea: Area = {};
