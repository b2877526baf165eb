import { buildAddresses } from "@haulbid/dispatcher/features/addresses/build/build-addresses";

// A process of its own, so that its peak of memory is the build's. It prints that in MB.
const [source, folder] = process.argv.slice(2);
await buildAddresses(source, folder, undefined);
console.log(process.resourceUsage().maxRSS / 1024);
