// The main path and the extension-host suite again, in the newest editor. It needs a second download.
import './support/use-newest';
import './main-path.test';
import './extension-host.test';
