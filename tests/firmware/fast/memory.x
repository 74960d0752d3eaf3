/* The LM3S6965 that QEMU emulates has 256 KiB of flash. This firmware gets 100 KB of it. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 100000
  RAM : ORIGIN = 0x20000000, LENGTH = 64K
}
