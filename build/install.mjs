// Installs the system and npm packages that the checks and the tests need.
import { TEST_PACKAGES, ensureDebianPackages } from './system/debian-packages.mjs';
import { ensureDependencies } from './system/dependencies.mjs';

ensureDebianPackages(TEST_PACKAGES);
ensureDependencies();
