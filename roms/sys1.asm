; sys1: the built-in monitor that behaves as NAS-SYS 1.

SYS3      equ  0
          include "sys/monitor.asm"
