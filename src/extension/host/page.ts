import { randomUUID } from 'node:crypto';

/** The panel's document. `address` gives the URL of a built file, and `cspSource` names its origin in a policy. */
export function pageHtml(cspSource: string, address: (file: string) => string): string {
  const [nonce, styleNonce] = [randomUUID(), randomUUID()];
  const policy = [
    // No network, frames, images or fonts: the panel draws everything itself.
    `default-src 'none'`,
    // Our one bundle, and nothing that a label could smuggle in.
    `script-src 'nonce-${nonce}'`,
    // Our one style sheet, and the one with which the toolkit probes the browser. It finds the nonce in a meta tag.
    `style-src ${cspSource} 'nonce-${styleNonce}'`,
    // These two do not fall back on default-src.
    `base-uri 'none'`,
    `form-action 'none'`,
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta property="csp-nonce" content="${styleNonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Nonnegative matrix factorization</title>
    <link rel="stylesheet" href="${address('webview.css')}">
  </head>
  <body>
    <div id="nmf"></div>
    <script nonce="${nonce}" src="${address('webview.js')}"></script>
  </body>
</html>`;
}
