import type { Area } from '../area.ts';

export const editingArea: Area = {};
