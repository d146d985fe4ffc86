/** How text shows on a terminal. */

const PLAIN = /^[ -~]*$/;
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const INVISIBLE = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{1b000}-\u{1b2ff}\u{20000}-\u{3fffd}]/u;

let segmenter: Intl.Segmenter | undefined;

function graphemesOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter('en');
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function cellsOf(grapheme: string): number {
  return INVISIBLE.test(grapheme) ? 0 : WIDE.test(grapheme) || EMOJI.test(grapheme) ? 2 : 1;
}

/** The text with every character that could move the cursor or reorder the line spelt out. */
export function printable(text: string): string {
  return text.replace(
    UNSAFE,
    (unsafe) => ESCAPES[unsafe] ?? `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function widthOf(text: string): number {
  return PLAIN.test(text) ? text.length : graphemesOf(text).reduce((sum, grapheme) => sum + cellsOf(grapheme), 0);
}

/** The start of the text and an ellipsis, in at most `width` cells. */
export function shortened(text: string, width: number): string {
  let kept = '';
  let used = 1;
  for (const grapheme of graphemesOf(text.slice(0, width * 16))) {
    used += cellsOf(grapheme);
    if (used > width) break;
    kept += grapheme;
  }
  return `${kept}…`;
}
