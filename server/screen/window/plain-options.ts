/** The options of a window that the editor opens to show some text, and nothing else. */
export const plainWindowOptions = {
  number: false,
  relativenumber: false,
  cursorline: false,
  cursorcolumn: false,
  list: false,
  spell: false,
  scrollbind: false,
  cursorbind: false,
  foldcolumn: '0',
  signcolumn: 'no',
  colorcolumn: '',
  statuscolumn: '',
  scrolloff: 0,
  fillchars: 'eob: ',
};
