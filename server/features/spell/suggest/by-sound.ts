// Finds words that sound like a bad one, through a language's `.sug` file.
import type { Context } from '../../../editor/context.ts';
import { reportingErrors } from '../../../editor/messages.ts';
import { readSmallFile } from '../../../host/disk.ts';
import type { ByteString } from '../../../text/bytes.ts';
import type { Dictionary, Language } from '../dictionary.ts';
import { readSoundFile } from '../format/sound-file.ts';
import { soundFilePath } from '../languages.ts';
import { allowsCase, caseOf, foldWord, regionsOf, withCase, WordFlag } from '../letters.ts';
import { blend, Cost, editCost, familiarity } from './costs.ts';
import type { Pool } from './pool.ts';
import { type Problem, wantedCaseOf } from './search.ts';

/** Sounds that are further from the bad one than `firstReach` are used only while there are few suggestions. */
const [firstReach, farthest] = [200, 400];

/** A damaged file is reported once. */
function soundsOf(ctx: Context, dictionary: Dictionary): NonNullable<Dictionary['sounds']> {
  if (dictionary.sounds) return dictionary.sounds;
  const { soundFileStamp } = dictionary.grammar;
  const path = soundFilePath(dictionary.path);
  const data = soundFileStamp === '' ? undefined : readSmallFile(ctx.editor.process, path);
  dictionary.sounds = { index: new Map(), words: [] };
  reportingErrors(ctx, () => {
    if (data === undefined) return;
    const index = readSoundFile(data, soundFileStamp, path);
    const words: ByteString[] = [];
    dictionary.folded.forEachWord((word) => {
      ctx.editor.interrupt.poll();
      words.push(word);
    });
    dictionary.sounds = { index, words };
  });
  return dictionary.sounds;
}

/** The bad word's sound, and what each REPSAL item makes of it. */
function variantsOf({ grammar }: Dictionary, sound: ByteString): Set<ByteString> {
  return new Set(grammar.soundReplacements.map(([from, to]) => sound.replace(from, () => to)));
}

export function suggestBySound(ctx: Context, problem: Problem, { dictionary, regions }: Language, pool: Pool): void {
  const { index, words } = soundsOf(ctx, dictionary);
  const bad = problem.text.slice(0, problem.length);
  const badSound = dictionary.foldSound?.(bad) ?? '';
  const variants = variantsOf(dictionary, badSound);
  const wantedCase = wantedCaseOf(problem);
  const unusable = WordFlag.notSuggested | WordFlag.banned | WordFlag.compoundOnly;
  const near: [cost: number, numbers: readonly number[]][] = [];
  for (const [sound, numbers] of index) {
    if (Math.abs(sound.length - badSound.length) * Cost.remove > farthest) continue;
    const cost =
      variants.has(sound) && sound !== badSound ? Cost.listedReplacement : editCost(badSound, sound, farthest);
    if (cost < farthest) near.push([cost, numbers]);
  }
  let reach = firstReach;
  for (const [cost, numbers] of near.sort(([left], [right]) => left - right)) {
    if (problem.isOutOfTime() || (cost >= reach && pool.isFull)) return;
    while (cost >= reach) reach += 100;
    for (const word of numbers.flatMap((number) => words[number] ?? [])) {
      const slips = editCost(foldWord(bad), word);
      for (const entry of dictionary.folded.entries(dictionary.folded.descend(0, word))) {
        if (entry & unusable) continue;
        const spelled = dictionary.spelling(word, entry);
        const written = entry & WordFlag.mixedCase ? spelled : withCase(spelled, wantedCase);
        const score =
          slips +
          (regionsOf(entry) & regions ? 0 : Cost.otherRegion) +
          (allowsCase(caseOf(written), wantedCase) ? 0 : Cost.wrongCase) -
          familiarity(dictionary, written);
        pool.add(written, problem.length, blend(Math.max(0, score), cost), cost);
      }
    }
  }
}
