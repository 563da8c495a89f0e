import type { ByteString } from '../../text/bytes.ts';

/** `:help ++opt` */
export interface FileOptions {
  readonly fileFormat?: ByteString;
  readonly encoding?: ByteString;
  readonly binary?: boolean;
  /** `keep`, `drop` or one character. */
  readonly badCharacter?: ByteString;
  readonly edit?: boolean;
  readonly createFolders?: boolean;
}

/** `v:cmdbang` and `v:cmdarg`, for the autocommands that read or write in the editor's place. */
export function commandDetails(force = false, options: FileOptions = {}): { bang: boolean; argument: ByteString } {
  const parts = [
    options.binary !== undefined && (options.binary ? 'bin' : 'nobin'),
    options.edit && 'edit',
    options.fileFormat && `ff=${options.fileFormat}`,
    options.encoding && `enc=${options.encoding}`,
    options.badCharacter && `bad=${options.badCharacter}`,
    options.createFolders && 'p',
  ];
  return { bang: force, argument: parts.map((part) => (part ? ` ++${part}` : '')).join('') };
}
