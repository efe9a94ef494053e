; A 2K ROM that PolyDos's disks boot with, under NAS-SYS 1 or 3. The commands, the editor and the
; messages are overlays on the disk; the ROM adds routines 80h to 8Fh to NAS-SYS's table, and
; replaces a few of the others. Programs reach all of them by number, so no address here is fixed
; but the first. It follows what the originals are seen to do; polydos(7) describes the calls.
;
; BUILD is the version of PolyDos, which settles the controller and the disk, or 0 for the SD card.
; A driver gives DRIVES, and the routines start_drive, disk_size, open_drive and move_sector.

          include "poly/names.asm"

          org  0D000h
          include "poly/boot.asm"
          include "poly/calls.asm"
          include "poly/sectors.asm"
          include "poly/directory.asm"
          include "poly/filename.asm"
          include "poly/overlay.asm"
          include "poly/keyboard.asm"
          include "poly/screen.asm"
          include "poly/printer.asm"
          if BUILD = 0
          include "poly/sdcard.asm"
          else
          include "poly/floppy.asm"
          endif
          at   0D800h
