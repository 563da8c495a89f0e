// What our own indent rules know of each language.
export interface Language {
  /** Finds the next token. The groups are `comment` (to the line's end), `quote`, `open`, `close` and `middle`. */
  readonly tokens: RegExp;
  /** By the token that starts a string or a block comment: what finds its end. */
  readonly endOf: (quote: string) => RegExp;
  /** The strings and comments that may go on in the next line. */
  readonly spansLines: RegExp;
  /** Code that leaves its statement unfinished. */
  readonly unfinished?: RegExp;
  /** Code that goes on with the statement before it. */
  readonly continuing?: RegExp;
  /** A label in a `switch`, and by how many steps it is indented from there. */
  readonly label?: readonly [pattern: RegExp, steps: number];
}

const escape = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');
const closingQuote = (quote: string): RegExp =>
  new RegExp(quote === '/*' ? String.raw`.*?\*/` : String.raw`(?:\\.|[^\\])*?${escape(quote)}`, 'y');

/** What `skip` matches is passed over. */
function tokens(parts: Partial<Record<'skip' | 'comment' | 'quote' | 'middle' | 'open' | 'close', RegExp>>): RegExp {
  const all = { ...parts, open: parts.open ?? /[([{]/, close: parts.close ?? /[)\]}]/ };
  return new RegExp(
    Object.entries(all)
      .map(([name, { source }]) => `(?<${name}>${source})`)
      .join('|'),
    'g',
  );
}

const voidElements = 'area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr';
const attributes = String.raw`(?:"[^"]*"|'[^']*'|\{[^{}]*\}|[^<>"'{])*`;
const commandStart = String.raw`(?<=(?:^|[;&|({]|\b(?:then|do|else))\s*)`;

/** It is a function because the patterns take time to make. */
export function describeLanguages(): Readonly<Record<string, Language>> {
  const braces = { tokens: tokens({ comment: /\/\//, quote: /\/\*|["']/ }), endOf: closingQuote, spansLines: /^\/\*/ };
  return {
    css: { ...braces, tokens: tokens({ quote: /\/\*|["']/ }), unfinished: /:$/ },
    go: {
      ...braces,
      tokens: tokens({ comment: /\/\//, quote: /\/\*|["'`]/ }),
      endOf: (quote) => (quote === '`' ? /.*?`/y : closingQuote(quote)),
      spansLines: /^(?:\/\*|`)/,
      unfinished: /(?:&&|\|\||[=.*/|]|(?<![-+])[-+])$/,
      label: [/^(?:case\b|default\s*:)/, 0],
    },
    html: {
      tokens: tokens({
        skip: new RegExp(String.raw`<(?:${voidElements})\b${attributes}>|<\w${attributes}/>|<!\w[^>]*>`),
        quote: /<!--|<(?:pre|textarea)\b/,
        open: new RegExp(String.raw`<\w(?:${attributes}>)?|[{[(](?=\s*$)`),
        close: /<\/\w[^>]*>|\/>|(?<=^\s*)[}\])]/,
      }),
      endOf: (quote) => (quote === '<!--' ? /.*?-->/y : /.*?<\/(?:pre|textarea)>/y),
      spansLines: /^</,
    },
    javascript: {
      ...braces,
      tokens: tokens({
        skip: new RegExp(
          String.raw`(?<=(?:^|[(,=:[!&|?;{]|\breturn)\s*)/(?![/*>])(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+/`,
        ),
        comment: /\/\//,
        quote: /\/\*|["'`]/,
        open: /[([{]|(?<=(?:^|[(>}?:&|=,]|\breturn)\s*)<(?:>|[A-Za-z][\w.]*(?![\w.,]| extends|>\())/,
        close: /[)\]}]|<\/[\w.]*>|\/>/,
      }),
      spansLines: /^(?:\/\*|`)/,
      unfinished: /(?:&&|\|\||\?\?|=>|[=?*/|&]|(?<![-+])[-+]|^(?:\} )?else|^[\w$]+:)$/,
      continuing: /^(?:\.(?!\.)|[?:|]|&&|[-+*] )/,
      label: [/^(?:case\b.*|default\s*):/, 1],
    },
    json: braces,
    lua: {
      tokens: tokens({
        quote: /(?:--)?\[=*\[|["']/,
        comment: /--/,
        middle: /\belse(?:if)?\b/,
        open: /[([{]|\b(?:function|if|do|repeat)\b/,
        close: /[)\]}]|\b(?:end|until)\b/,
      }),
      endOf: (quote) =>
        quote.endsWith('[') ? new RegExp(String.raw`.*?\]${quote.replace(/[^=]/g, '')}\]`, 'y') : closingQuote(quote),
      spansLines: /\[$/,
      unfinished: /(?:=|\.\.|\band|\bor)$/,
      continuing: /^(?:and\b|or\b|\.\.(?!\.)|:\w)/,
    },
    python: {
      ...braces,
      tokens: tokens({ comment: /#/, quote: /"""|'''|["']/ }),
      spansLines: /^...$/,
      unfinished: /\\$/,
    },
    rust: {
      ...braces,
      tokens: tokens({ skip: /'(?:\\.[^']*|[^\\']|[\x80-\xff]+)'/, comment: /\/\//, quote: /\/\*|\br#*"|"/ }),
      endOf: (quote) => (quote[0] === 'r' ? new RegExp(`.*?"${quote.slice(1, -1)}`, 'y') : closingQuote(quote)),
      spansLines: /./,
      unfinished: /(?:=>?|^where)$/,
      continuing: /^(?:\.(?!\.)|&& |\|\| |[-+*] )/,
    },
    shell: {
      tokens: tokens({
        skip: /\\.|\$\{[^}]*\}|<<</,
        comment: /(?<!\S)#/,
        quote: /["'`]|<<-?\s*["']?[A-Za-z_]\w*["']?/,
        middle: new RegExp(String.raw`${commandStart}(?:else|elif|then|do)\b`),
        open: new RegExp(String.raw`[({]|${commandStart}(?:if|for|while|until|select|case)(?=\s|$)`),
        close: new RegExp(String.raw`[)}]|${commandStart}(?:fi|done|esac)\b`),
      }),
      endOf: (quote) =>
        quote[0] === '<'
          ? new RegExp(String.raw`^\s*${quote.replace(/\W/g, '')}$`, 'y')
          : quote === "'"
            ? /.*?'/y
            : closingQuote(quote),
      spansLines: /./,
      unfinished: /(?:\\|&&|\|)$/,
      label: [/^(?!.*(?:[$<=]\(|\(\)))\(?(?:[^\s()|]+\s*\|\s*)*[^\s()|]+\)/, 1],
    },
  };
}
