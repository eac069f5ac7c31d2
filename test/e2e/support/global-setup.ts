import { findRuntime } from '../../../build/runtime.mjs';
import { refreshTarget } from '../../../build/targets.mjs';

export default async function globalSetup(): Promise<void> {
  await refreshTarget('desktop');
  process.env.SITESIP_TEST_ELECTRON = (await findRuntime()).executable;
}
