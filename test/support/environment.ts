// Keeps the developer's proxy, logins and keychain out of the tests.
import fc from 'fast-check';

for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
process.env.NETRC = '/nonexistent/netrc';
process.env.DBUS_SESSION_BUS_ADDRESS = 'unix:path=/nonexistent/bus';

// PROPERTY_SEED and PROPERTY_RUNS turn the quick property tests into a longer search.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 500) });
