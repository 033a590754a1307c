/** Such as "Total profit (G12)", or the address alone where the sheet has no label. */
export function withAddress(label: string, address: string): string {
  return label ? `${label} (${address})` : address;
}
