// Equivalence classes, `[[=a=]]`: a Latin letter with all its accented forms.
import { type ByteString, decodeUtf8, encodeUtf8 } from '../text/bytes.ts';

/** Letters with a stroke or hook, which Unicode does not decompose. Each word starts with the plain letter. */
const undecomposed = (): ByteString =>
  encodeUtf8(
    'AȺ aᶏẚⱥ BƁɃ bƀɓᵬᶀ CƇȻꞒ cƈȼꞓꞔ DĐƊ dđɗᵭᶁᶑ EɆ eɇᶒ FƑꞘ fƒᵮᶂꞙ GƓǤꞠ gǥɠᶃꞡ HĦⱧ hħⱨꞕ IƗ iɨᶖ JɈ jɉ KƘⱩꝀ kƙᶄⱪꝁ LĿŁȽⱠ lŀłƚⱡ mᵯ NꞤ nŉᵰᶇꞥ OØƟǾ oøǿɵ PƤⱣ pƥᵱᵽᶈ QɊ qɋʠ RɌⱤꞦ rɍɽᵲᵳᶉꞧ SⱾꞨ sȿᵴᶊꞩ TŦƬƮȾ tŧƫƭʈᵵⱦ UƯɄ uʉᵾᶙ VƲ vʋᶌ YƳɎ yƴɏ ZƵⱫ zƶᵶᶎⱬ',
  );

let classesByMember: ReadonlyMap<number, readonly number[]> | undefined;

function buildClasses(): Map<number, number[]> {
  const classes = new Map<number, number[]>();
  const add = (letter: number, member: number): void => {
    const members = classes.get(letter) ?? [letter];
    members.push(member);
    classes.set(letter, members).set(member, members);
  };
  for (const [first, last] of [
    [0xc0, 0x24f],
    [0x1e00, 0x1ef9],
  ]) {
    for (let code = first; code <= last; code++) {
      const letter = String.fromCharCode(code).normalize('NFD').charCodeAt(0);
      if (letter < 0x80) add(letter, code);
    }
  }
  for (const word of decodeUtf8(undecomposed()).split(' ')) {
    for (const member of word.slice(1)) add(word.charCodeAt(0), member.charCodeAt(0));
  }
  return classes;
}

export function equivalentsOf(codePoint: number): readonly number[] {
  return (classesByMember ??= buildClasses()).get(codePoint) ?? [codePoint];
}
