import { version } from '../../package.json';

/** The Neovim release whose interface vimd has, in the form of the API metadata. */
export const apiVersion = {
  major: 0,
  minor: 12,
  patch: 0,
  prerelease: false,
  api_level: 14,
  api_compatible: 0,
  api_prerelease: false,
  build: null,
} as const;

export const vimdVersion: string = version;

/** Clients accept a program as Neovim only if its `--version` starts with the first three. */
export const versionLines: readonly string[] = [
  `NVIM v${apiVersion.major}.${apiVersion.minor}.${apiVersion.patch}`,
  'Build type: Release',
  "LuaJIT compatible: vimd's own Lua 5.1",
  `vimd ${vimdVersion}`,
];
