import type { Feature } from "../../core/feature.ts";
import { addressChoose, addressFind, addressForget, addressNear } from "./commands.ts";

export const ADDRESSES = {
  commands: {
    "address.find": addressFind,
    "address.near": addressNear,
    "address.choose": addressChoose,
    "address.forget": addressForget,
  },
} satisfies Feature;
