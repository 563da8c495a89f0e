import type { Area } from '../area.ts';

export const workspaceArea: Area = {};
