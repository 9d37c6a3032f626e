// The main path again, in the newest editor. It needs a second download.
import './support/use-newest';
import './main-path.test';
