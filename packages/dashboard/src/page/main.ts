import type { Description } from '../wire.ts';
import { element, notify } from './elements.ts';
import { Panel } from './panel.ts';

const RETRY_MS = 2000;

let views: Description[] = [];
let panel: Panel | undefined;
let token = sessionStorage.getItem('token') ?? undefined;

const fragment = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

function setToken(given: string): void {
  token = given;
  sessionStorage.setItem('token', given);
}

function openView(): void {
  const chosen = views.find(({ name }) => name === fragment().get('view')) ?? views[0];
  const links = views.map(({ name, title }) =>
    Object.assign(document.createElement('a'), {
      href: `#view=${encodeURIComponent(name)}`,
      textContent: title,
      ariaCurrent: name === chosen.name ? 'page' : null,
    }),
  );
  const hadFocus = element('views').contains(document.activeElement);
  element('views').replaceChildren(...links);
  links[views.indexOf(chosen)]?.scrollIntoView({ inline: 'center', block: 'nearest' });
  if (hadFocus) links[views.indexOf(chosen)].focus();
  panel?.close();
  panel = chosen && new Panel(chosen, token, () => setTimeout(load, RETRY_MS));
  if (!chosen) notify('No views', 'This server has none to show.');
}

async function load(): Promise<void> {
  try {
    const response = await fetch('views', { headers: token ? { Authorization: `Bearer ${token}` } : {} });
    if (response.status === 401)
      return notify(
        'This server needs a token',
        token ? 'That one was not accepted.' : 'Whoever started it has one.',
        true,
      );
    if (!response.ok) throw new Error((await response.json()).error);
    views = await response.json();
    openView();
  } catch (error) {
    notify('Cannot reach the server', `${(error as Error).message.replace(/\.$/, '')}. Trying again.`);
    setTimeout(load, RETRY_MS);
  }
}

const inAddress = fragment().get('token');
if (inAddress) {
  setToken(inAddress);
  history.replaceState(null, '', location.hash.replace(/token=[^&]*&?/, ''));
}
document.documentElement.dataset.theme = localStorage.getItem('theme') ?? '';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
element('theme').onclick = () => {
  const { dataset } = document.documentElement;
  dataset.theme = (dataset.theme ? dataset.theme === 'dark' : systemIsDark.matches) ? 'light' : 'dark';
  localStorage.setItem('theme', dataset.theme);
  panel?.layOut();
};
element('sign-in').onsubmit = (event) => {
  event.preventDefault();
  setToken(element<HTMLInputElement>('token').value);
  void load();
};
systemIsDark.onchange = () => panel?.layOut();
new ResizeObserver(() => panel?.layOut()).observe(element('stage'));
addEventListener('hashchange', openView);
void load();
