; What a USR routine calls to get its argument, by this address or through the word at E00B.

; usr_argument: round the argument down to a number from -32768 to 32767.
; Out: DE = it.  Changes: AF, BC, and the other register set.
          at   0E98Bh
usr_argument: push hl
          call to_integer
          pop  hl
          ret

; Where USR leads in a workspace that ROM BASIC saved, unless the program has aimed it.
          at   0E9A0h
no_usr:   jp   fc_error
