// The items that are open at a place in the text.
import type { ByteString } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import type { Ending, External } from './extents.ts';
import type { GroupList, SyntaxItem } from './rules.ts';

const nothing: GroupList = { members: [], inclusion: 0 };

/** An item that is open. Frames never change, so a line's state is just its innermost one. */
export class Frame {
  /** The group that shows: for a transparent item, that of the item around it. */
  readonly shownGroup: number;
  /** What may start inside, and the item whose name `containedin` must give. No list means the top level. */
  readonly contains: GroupList | undefined;
  readonly container: SyntaxItem | undefined;
  readonly isRegion: boolean;
  readonly isConcealed: boolean;
  /** The nearest frame around it whose `keepend` holds for it. */
  readonly keeper: Frame | undefined;

  constructor(
    readonly parent: Frame | undefined,
    readonly item: SyntaxItem,
    /** A region's start and end have frames of their own where they have a `matchgroup`. */
    readonly role: 'body' | 'head' | 'tail',
    /** The item's group, or its `matchgroup`. */
    readonly group: number,
    readonly highlightStart: Position,
    /** `undefined` for a region that does not end in the current line. */
    readonly ending: Ending | undefined,
    readonly external: External | undefined,
    /** The same for all versions of one frame; it counts the items of a line from 1. */
    readonly serial: number,
  ) {
    const { traits } = item;
    const isBody = role === 'body';
    const takesItems = isBody && item.patterns.length > 0;
    const inherits = takesItems && traits.transparent && !item.contains;
    this.shownGroup = isBody && traits.transparent ? (parent?.shownGroup ?? 0) : group;
    this.contains = inherits ? parent?.contains : (takesItems && item.contains) || nothing;
    this.container = inherits ? parent?.container : takesItems ? item : undefined;
    this.isRegion = isBody && item.patterns.length > 1;
    this.isConcealed = traits.conceal || (!isBody && traits.concealends) || (parent?.isConcealed ?? false);
    this.keeper = traits.extend ? undefined : parent?.item.traits.keepend ? parent : parent?.keeper;
  }

  with(parent: Frame | undefined, ending: Ending | undefined, highlightStart: Position): Frame {
    if (parent === this.parent && ending === this.ending && highlightStart === this.highlightStart) return this;
    return new Frame(parent, this.item, this.role, this.group, highlightStart, ending, this.external, this.serial);
  }

  /** The start of a region shows no `cchar` of its own. */
  get concealCharacter(): ByteString | undefined {
    return this.role === 'head' ? undefined : this.item.concealCharacter;
  }

  private highlights(place: Position): boolean {
    if (comparePositions(this.highlightStart, place) > 0) return false;
    if (this.ending && comparePositions(this.ending.highlightStop, place) <= 0) return false;
    for (let { keeper } = this; keeper; { keeper } = keeper) {
      if (keeper.ending && comparePositions(keeper.ending.highlightStop, place) <= 0) return false;
    }
    return true;
  }

  /** The innermost of the open items whose highlighting covers a place. */
  highlighting(place: Position): Frame | undefined {
    return this.highlights(place) ? this : this.parent?.highlighting(place);
  }
}

export interface LineState {
  readonly frame: Frame | undefined;
  /** An item has ended, and its `nextgroup` is still to be tried. */
  readonly follows: SyntaxItem | undefined;
}

export const blankState: LineState = { frame: undefined, follows: undefined };

/** From `start` to the next run, `frame` is the innermost item. */
export interface Run {
  readonly start: number;
  readonly frame: Frame | undefined;
}
