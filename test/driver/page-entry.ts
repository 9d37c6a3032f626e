// The panel's entry in a plain browser, in place of webview/main.tsx.
import { mountPanel } from '../../webview/mount';
import { pack, unpack, type Packet } from './wire';

const bridge = window as unknown as { toHost(packet: Packet): void; toPanel(packet: Packet): void };

mountPanel({
  post: (message) => bridge.toHost(pack(message)),
  listen: (receive) => (bridge.toPanel = (packet) => receive(unpack(packet))),
  getState: () => JSON.parse(sessionStorage.getItem('state') ?? '{}'),
  setState: (state) => sessionStorage.setItem('state', JSON.stringify(state)),
});
