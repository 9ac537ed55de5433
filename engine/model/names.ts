/** Edits from one name to the other, counting a swap of neighbours as one. */
function editDistance(a: string, b: string): number {
  let [twoBack, previous] = [[0], Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], twoBack[j - 2] + 1);
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length];
}

/** `A, B or C` */
export function listed(names: readonly string[], last = 'or'): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} ${last} ${names[names.length - 1]}`;
}

/** ` Did you mean A or B?` for the nearest valid names, or nothing when none is near. */
export function didYouMean(wrong: string, valid: Iterable<string>): string {
  const typed = wrong.toUpperCase().slice(0, 64);
  const scored = [...new Set(valid)].map((name) => {
    const upper = name.toUpperCase().slice(0, 64);
    return { name, edits: upper.startsWith(typed) ? 1 : editDistance(typed, upper) };
  });
  const fewest = scored.reduce((least, { edits }) => Math.min(least, edits), Infinity);
  if (fewest > Math.max(1, Math.ceil(typed.length / 3))) return '';
  const nearest = scored.filter(({ edits }) => edits === fewest).map(({ name }) => name);
  return ` Did you mean ${listed(nearest.slice(0, 3))}?`;
}

/** Whether a text has every word of a search in it, ignoring case. */
export const holdsWords = (text: string, sought: string): boolean =>
  sought
    .toUpperCase()
    .split(/\s+/)
    .every((word) => text.toUpperCase().includes(word));

export const hasWildcard = (pattern: string): boolean => /[*?]/.test(pattern);

/** Whether a name fits a pattern in which `*` is any run of characters and `?` one, ignoring case. */
export function fitsPattern(name: string, pattern: string): boolean {
  const [text, wanted] = [name.toUpperCase(), pattern.toUpperCase()];
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (wanted[next] === '*') [star, resume] = [next++, at];
    else if (wanted[next] === '?' || wanted[next] === text[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [next, at] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(wanted.slice(next));
}
