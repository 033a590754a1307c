/** A cell holds a date as a serial number of days, and a time as a part of a day. */

export const SECONDS_A_DAY = 86_400;
export const MILLISECONDS_A_DAY = 86_400_000;
/** The serial number of 1 January 1970, in the 1900 date system. */
export const UNIX_EPOCH = 25_569;
/** The serial number in the 1900 date system of 1 January 1904, which is day 0 of the 1904 system. */
export const START_OF_1904 = 1462;

export function timeInDays(hours: number, minutes: number, seconds: number): number {
  return (hours * 3600 + minutes * 60 + seconds) / SECONDS_A_DAY;
}
