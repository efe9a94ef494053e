; What a USR routine calls to give its result, by this address or through the word at E00D.

; usr_result: make the result the signed word whose high byte is A and whose low byte is B.
; Changes: both register sets.
          at   0F0F2h
usr_result: ld h,a
          ld   l,b
          jp   from_integer
