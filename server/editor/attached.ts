/**
 * State that a module keeps for each editor, seat, tab page, window or buffer, without that class knowing of it. It is
 * made on first use and goes with its owner.
 *
 *     const historyOf = attached((_editor: Editor) => new History());
 */
export function attached<Owner extends object, State extends object>(
  create: (owner: Owner) => State,
): (owner: Owner) => State {
  const states = new WeakMap<Owner, State>();
  return (owner) => {
    let state = states.get(owner);
    if (!state) states.set(owner, (state = create(owner)));
    return state;
  };
}
