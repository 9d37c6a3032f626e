import { signal } from '@preact/signals';

/** The editor's colours, for canvases, which cannot read style sheets. */
export interface Theme {
  dark: boolean;
  background: string;
  foreground: string;
  muted: string;
  grid: string;
  accent: string;
  found: string;
  fontFamily: string;
}

function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const variable = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  const kind = document.body.dataset.vscodeThemeKind ?? '';
  const dark = !kind.endsWith('light');
  return {
    dark,
    background: variable('editor-background'),
    foreground: variable('foreground'),
    muted: variable(kind.includes('contrast') ? 'foreground' : 'descriptionForeground'),
    grid: kind.includes('contrast') ? '#80808088' : '#80808030',
    accent: variable('charts-blue'),
    found: dark ? '#ffb454' : '#b35900',
    fontFamily: variable('font-family'),
  };
}

export const theme = signal(readTheme());

const observer = new MutationObserver(() => {
  const latest = readTheme();
  if (JSON.stringify(latest) !== JSON.stringify(theme.value)) theme.value = latest;
});
observer.observe(document.body, { attributeFilter: ['class'] });
observer.observe(document.documentElement, { attributeFilter: ['style'] });
