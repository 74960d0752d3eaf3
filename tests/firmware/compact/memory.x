/* The LM3S6965 that QEMU emulates has 256 KiB of flash. The compact firmware gets a quarter of it. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 64K
  RAM : ORIGIN = 0x20000000, LENGTH = 64K
}
