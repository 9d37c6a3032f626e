/** `label` is in the editor's list of themes. `kind` is the class that the editor gives a webview's body. */
export const THEMES = {
  light: { label: 'Light Modern', kind: 'vscode-light' },
  dark: { label: 'Dark Modern', kind: 'vscode-dark' },
  contrast: { label: 'Dark High Contrast', kind: 'vscode-high-contrast' },
};

export type ThemeName = keyof typeof THEMES;

/** The editor's CSS variables that a script or a style sheet reads. */
export function themeVariablesIn(code: string): string[] {
  return [...new Set(code.match(/--vscode-[\w-]*\w(?![\w$-])/g))].sort();
}
