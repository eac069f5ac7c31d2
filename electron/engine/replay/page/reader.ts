// Runs first in every served page.
import { forgetModuleStores } from '../../base/page/module-stores';
import { TRIED } from './first-visit';
import { fallBackToFullLoads } from './full-loads';
import { keepInCopy } from './keep-in-copy';
import { stayOffline } from './stay-offline';

export function start(home: string): void {
  // A framework that takes the whole document over expects to find only its own elements.
  document.currentScript?.remove();
  keepInCopy(new URL(home));
  stayOffline();
  fallBackToFullLoads();
  forgetModuleStores();
  sessionStorage.removeItem(TRIED);
}
