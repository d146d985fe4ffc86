/** The parts of index.html that change. */
export function element<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Sets an element's text, unless it has that text, which a screen reader would then say again. */
export function setText(id: string, text: string): void {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** Covers the display with a message, or with no title, uncovers it. */
export function notify(title?: string, text = '', asksForToken = false): void {
  element('notice').hidden = title === undefined;
  element('sign-in').hidden = !asksForToken;
  setText('notice-title', title ?? '');
  setText('notice-text', text);
}
