#!/usr/bin/env node
import { Session } from '../session/session';
import { needsRelaunch, relaunch } from './launch';

if (needsRelaunch()) {
  relaunch();
} else {
  // The worker starts up while this thread loads the rest and reads the arguments.
  const session = new Session();
  void import('./main').then(({ main }) => main(session));
}
