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
  // Nearly every call is for the owner of the call before, and comparing is several times faster than looking up.
  let lastOwner: Owner | undefined;
  let lastState: State;
  return (owner) => {
    if (owner === lastOwner) return lastState;
    let state = states.get(owner);
    if (!state) states.set(owner, (state = create(owner)));
    lastOwner = owner;
    return (lastState = state);
  };
}
